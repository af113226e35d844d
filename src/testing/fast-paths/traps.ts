// Inputs that are made for one check in one format's hot loops, which no damage to one byte comes upon.
import assert from 'node:assert/strict';
import { bytesOf } from '../../../spec-fixtures/fixture';
import { comparisonOf } from './comparison';

/** The check for one input and one key. The second round meets a cursor that has been down to each level. */
const input = (notation, key) => (subject) => {
  const compare = comparisonOf(subject, { steps: [[key]] });
  for (let round = 0; round < 2; round++) compare(bytesOf(notation));
};

/** Each header is backed by the input, and the sum of their counts passes 2^31. */
function hugeCounts({ module }) {
  const depth = 33_000;
  const header = module.encode(Array(65_535).fill(0)).subarray(0, 3);
  const bytes = new Uint8Array(3 * depth + 65_535).map((_, i) => (i < 3 * depth ? header[i % 3] : 0));
  const c = module.cursor(bytes, { maxDepth: depth });
  assert.throws(() => c.end(), { code: 'truncated' });
  while (c.enter());
  c.leaveTo(0);
  assert.throws(() => c.end(), { code: 'truncated' });
}

/** A key that the decoder expects, behind the byte that its header would be if short strings went that far. */
function falseShortKey(subject) {
  const { module } = subject;
  const compare = comparisonOf(subject, { steps: [['n']], isBrief: true });
  const sound = module.encode({ ['k'.repeat(32)]: 1 });
  compare(sound);
  compare(Uint8Array.of(sound[0], module.encode('')[0] + 32, ...sound.subarray(3)));
}

const COUNTED = {
  'counts add up to more than 32 bits hold': hugeCounts,
  'a key has the text of the last one and no header of a string': falseShortKey,
};

/** By format, then by the name of the test. */
export const TRAPS = {
  argdata: {
    'a number in a column has a length of three bytes': input("07 87 06 83 08 'n' 00 01 00", 'n'),
    'the input ends with a null in a column': input("07 86 06 83 08 'n' 00 80", 'n'),
    'a search gives up, and a number lies near the start of the input': input(
      "06 83 08 'k' 00 82 05 01 86 08 'rows' 00 88 07 86 06 00 00 00 00 00",
      'name',
    ),
  },
  tnetstring: {
    'a search gives up, and a number lies near the start of the input': input(
      "'26:1:k;1:1#4:rows;8:5:?????}]}'",
      'sample',
    ),
  },
  bson: {
    "the key of a list's element has no end": input(
      "15 00 00 00 04 'rows' 00 0a 00 00 00 10 'abcd' 00 00",
      'n',
    ),
    'a string has a negative length'({ module }) {
      const c = module.cursor(bytesOf("0d 00 00 00 02 'n' 00 f8 ff ff ff 00 00"));
      assert.throws(() => c.find('n'), { code: 'malformed', offset: 7 });
    },
    'a regex has no end': input("0b 00 00 00 0b 'n' 00 'abc' 00", 'n'),
  },
  msgpack: {
    ...COUNTED,
    'a length is -1 in 32 bits': input('93 c6 ff ff ff ff 01 02', 'n'),
  },
  cbor: {
    ...COUNTED,
    'a length is 0 in 32 bits': input('83 5b 00 00 00 01 00 00 00 00 01 02', 'n'),
    'lists and maps of indefinite length are passed over': input(
      "83 9f 01 ff bf 61 'k' 9f 02 ff 61 'n' 03 ff 04",
      'n',
    ),
  },
  json: {
    'a map starts where one did in the last input, which had more marks'({ module }) {
      const c = module.cursor('[[],[],[],{"n":1}]');
      assert.equal(c.end() && c.get('[3].n'), 1);
      c.reset('[12345678,{"mm":1,"n":2}]');
      assert.equal(c.end() && c.get('[1].n'), 2);
    },
  },
};
