// What the drop-in does with values and bytes that have no meaning, beside the real package.
import real from 'bipf';
import ours from '.';
import { DecodeError, EncodeError, InsituError } from '../..';
import { PADDING, expectSame, thrownBy } from '../../testing/helpers';
import { MAX_DEPTH, decodeUnusual } from './decode-unusual';

const decoding = (hex) => (bipf) => bipf.decode(Buffer.from(hex, 'hex'), 0);
const RECORD = real.allocAndEncode({ a: 1 });

test.each([
  ['unknown type', (bipf) => bipf.encodingLength(NaN)],
  ['unknown type', (bipf) => bipf.encode(() => 1, Buffer.alloc(9), 0)],
  ['unknown type', (bipf) => bipf.allocAndEncode({ a: [Symbol()] })],
  ['invalid boolnull', decoding('0e03')],
  ['invalid boolnull, length must = 1', decoding('160101')],
  ['invalid boolnull, length must = 1', decoding('2e0100000000')],
  ['unable to decode type=7', decoding('07')],
  ['unable to decode type=7', decoding('0f01')],
  ['reserved type', decoding('0c07')],
  ['reserved type', decoding('0c7f')],
  ['reserved type:value', decoding('1d086107')],
  ['required type:string', decoding('150606')],
  ['required type:string', decoding('150406')],
  ['path must be encoded array', (bipf) => bipf.seekPath(RECORD, 0, RECORD, 0)],
  ['seekKeyCached only supports string target', (bipf) => bipf.seekKeyCached(RECORD, 0, Buffer.from('a'))],
])('both packages say "%s" (%#)', (phrase, call) => {
  expect(() => call(real)).toThrow(phrase);
  expect(() => call(ours)).toThrow(phrase);
  expect(() => call(ours)).toThrow(InsituError);
});

test('decode gives undefined for a key that is missing', () => {
  ours.decode(RECORD, 0);
  expect([ours.decode(RECORD, ours.seekKey(RECORD, 0, 'b')), ours.decode.bytes]).toEqual([undefined, 0]);
});

test.each(['{"a":1}', '["a"]', '"a"', 'null', '123', 'a', 'én'])(
  'no seek finds a key in the text %s',
  (text) => {
    const record = Buffer.from(text);
    for (const bipf of [real, ours]) {
      expect([
        bipf.seekKey(record, 0, 'a'),
        bipf.seekKeyCached(record, 0, 'a'),
        bipf.seekKey2(record, 0, bipf.allocAndEncode('a'), 0),
        bipf.seekPath(record, 0, bipf.allocAndEncode(['a'])),
        bipf.createSeekPath(['a'])(record, 0),
        bipf.iterate(record, 0, () => 0),
        bipf.compareString(record, 0, 'a') ?? -1,
      ]).toEqual(Array(7).fill(-1));
    }
  },
);

test('a seek still refuses a pointer that is none', () => {
  for (const at of [undefined, -2, 0.5, RECORD.length]) {
    expect(() => ours.seekKey(RECORD, at, 'a')).toThrow(InsituError);
  }
});

test('a cycle is refused in its first round, and a value that is only repeated is not', () => {
  let rounds = 0;
  const cycle = {
    get counted() {
      return ++rounds;
    },
    list: [],
  };
  cycle.list.push(cycle);
  expect(thrownBy(() => ours.allocAndEncode({ top: cycle }))).toMatchObject({
    constructor: EncodeError,
    path: ['top', 'list', 0],
    reason: expect.stringContaining('cycle'),
  });
  expect(rounds).toBe(1);
  const twice = { a: [1] };
  expect(ours.allocAndEncode([twice, [twice], twice])).toEqual(real.allocAndEncode([twice, [twice], twice]));
});

test('nesting ends at the same depth in encode and in decode', () => {
  let deepest = [];
  for (let depth = 1; depth < MAX_DEPTH; depth++) deepest = [deepest];
  const bytes = ours.allocAndEncodeIdempotent(deepest);
  for (const decode of [ours.decode, decodeUnusual]) {
    expect(ours.allocAndEncode(decode(bytes, 0)).equals(bytes)).toBe(true);
    expect(thrownBy(() => decode(ours.allocAndEncode([bytes]), 0))).toMatchObject({ code: 'limit' });
  }
  expect(() => ours.allocAndEncode([deepest])).toThrow('maxDepth');
});

test('the fast decoder agrees with the general one, whichever byte is damaged', () => {
  const value = { id: 7, name: 'né', at: [0.5, true, null, undefined, Buffer.of(1)], more: { id: 8 } };
  const outcome = (decode, bytes) => {
    try {
      return decode(bytes, 0);
    } catch (error) {
      expect(error).toBeInstanceOf(DecodeError);
      return 'refused';
    }
  };
  for (const pad of ['', PADDING]) {
    const sound = real.allocAndEncode({ ...value, pad });
    for (let at = 0; at < sound.length - pad.length; at++) {
      for (const bit of [0, 1, 2, 4, 8, 0x40, 0x80]) {
        const bytes = Buffer.from(sound);
        bytes[at] ^= bit;
        expectSame(outcome(ours.decode, bytes), outcome(decodeUnusual, bytes));
      }
    }
  }
});
