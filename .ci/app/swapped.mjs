// Runs in an app that has swapped bipf for the shim, as it is and bundled.
import assert from 'node:assert/strict';
import bipf, { allocAndEncode, decode } from 'bipf';
import { DecodeError, EncodeError } from 'insitu';
import operators from 'jitdb/operators.js';

assert.equal(decode(allocAndEncode(7)), 7);
assert.equal(bipf.decode, decode);
assert.throws(() => decode(Buffer.of(8)), DecodeError);

// jitdb encodes the value to compare with, and the original would throw a plain Error.
assert.throws(() => operators.equal(() => 0, NaN, { indexType: 'type' }), EncodeError);
