// Reads the public samples in a folder: the fixtures of ssbc/bipf-spec, dumps of mitmproxy and of MongoDB, blocks
// of Cardano and a log of Fluent Bit.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodeMulti } from '@msgpack/msgpack';
import { EJSON, deserialize } from 'bson';
import { Decoder } from 'cbor-x';
import { bipf, bson, cbor, convert, fromJson, msgpack, records, toJson, tnetstring } from 'insitu';
import compat from 'insitu/compat/bipf';

const [folder] = process.argv.slice(2);

const fixtures = JSON.parse(readFileSync(join(folder, 'bipf-spec-fixtures.json'), 'utf8'));
for (const { name, json, binary } of fixtures) {
  const value = JSON.parse(Buffer.from(json, 'hex'));
  for (const [encode, decode] of [
    [compat.allocAndEncode, compat.decode],
    [bipf.encode, bipf.decode],
  ]) {
    assert.equal(Buffer.from(encode(value)).toString('hex'), binary, name);
    assert.deepEqual(decode(Buffer.from(binary, 'hex')), value, name);
  }
}

const dumps = readdirSync(folder).filter((name) => name.endsWith('.mitm'));
for (const name of dumps) {
  const bytes = readFileSync(join(folder, name));
  const options = { dialect: 'mitmproxy', sequence: true, strict: true };
  const copy = tnetstring.builder(options);
  tnetstring.validate(bytes, options);
  const flows = tnetstring.sequence(bytes, options);
  const values = [];
  while (flows.next()) {
    values.push(flows.value());
    convert(flows, copy);
  }
  const copies = tnetstring.sequence(copy.finish());
  for (const value of values) assert.deepEqual(copies.next() && copies.value(), value, name);
  assert.equal(flows.end(), bytes.length, name);
}
console.log(`samples: ${fixtures.length} BIPF fixtures and ${dumps.length} flow dumps passed`);

for (const name of ['oplog.bson', 'buckets.bson']) {
  const bytes = readFileSync(join(folder, name));
  bson.validate(bytes, { sequence: true, strict: true });
  const copy = bson.builder({ sequence: true });
  let count = 0;
  for (const c of bson.sequence(bytes).children()) {
    convert(c, copy);
    const viaJson = bson.builder();
    fromJson(toJson(c, { typed: true }), viaJson, { typed: true });
    const theirs = deserialize(c.raw());
    for (const written of [bson.encode(c.value()), viaJson.finish()]) {
      assert.equal(EJSON.stringify(deserialize(written)), EJSON.stringify(theirs), name);
    }
    if (theirs._id) assert.equal(JSON.parse(toJson(c))._id, theirs._id.toHexString(), name);
    count++;
  }
  assert(count > 0 && bytes.equals(copy.finish()), name);
  console.log(`samples: ${count} documents of ${name} passed`);
}

const cborX = new Decoder({ mapsAsObjects: false });
for (const name of readdirSync(folder).filter((it) => it.endsWith('.cbor'))) {
  const bytes = readFileSync(join(folder, name));
  cbor.validate(bytes);
  const copy = cbor.builder();
  convert(cbor.cursor(bytes), copy);
  for (const written of [copy.finish(), cbor.encode(cbor.decode(bytes))]) {
    assert.deepEqual(cborX.decode(Buffer.from(written)), cborX.decode(bytes), name);
  }
  // The bytes of each value, as one would hash them, are that value.
  let count = 0;
  const visit = (c) => {
    assert.deepEqual(cbor.decode(c.raw()), c.value(), name);
    count++;
    for (const child of c.children()) visit(child);
  };
  visit(cbor.cursor(bytes));
  console.log(`samples: ${count} values of ${name} passed`);
}

const log = readFileSync(join(folder, 'fluent-bit.msgpack'));
msgpack.validate(log, { sequence: true });
const events = [];
for await (const record of records(
  Array.from(log, (byte) => Uint8Array.of(byte)),
  'msgpack',
)) {
  events.push(record.cursor().value());
}
const shown = ([time, fields]) => [time.type, [...(time.bytes ?? time.data)], fields];
assert.deepEqual(events.map(shown), [...decodeMulti(log)].map(shown));
console.log(`samples: ${events.length} events of fluent-bit.msgpack passed`);
