import { Extension, Timestamp, Uuid } from '../src';
import { type Fixture, bytesOf } from './fixture';

const strict = { strict: true };
const ID = '01 02 03 04 05 06 07 08 09 0a 0b 0c';

/** A document of one element, with the key `a`. */
function element(type: string, value: string): string {
  const size = (bytesOf(value).length + 8).toString(16).padStart(2, '0');
  return `${size} 00 00 00 ${type} 'a' 00 ${value} 00`;
}

function holds(rule: string, type: string, value: string, a: unknown, more?: Partial<Fixture>): Fixture {
  return { rule, bytes: element(type, value), value: { a }, ...more };
}

function refuses(rule: string, type: string, value: string, options?: object): Fixture {
  return { rule, bytes: element(type, value), error: 'malformed', options };
}

const named = (name: string, payload = ''): Extension => new Extension(name, bytesOf(payload));
const SCOPED = "02 00 00 00 'x' 00 08 00 00 00 0a 'x' 00 00";
const MISNUMBERED = "0c 00 00 00 0a '7' 00 08 'x' 00 01 00";

export const bson: Fixture[] = [
  { rule: 'the empty document', bytes: '05 00 00 00 00', value: {} },
  { rule: 'a key may be empty', bytes: '07 00 00 00 0a 00 00', value: { '': null } },
  holds('a double', '01', '00 00 00 00 00 00 f8 3f', 1.5),
  holds('a string may hold a NUL', '02', "04 00 00 00 'é' 00 00", 'é\0'),
  holds('a document in a document', '03', '05 00 00 00 00', {}),
  holds('an array counts its keys from 0', '04', "0c 00 00 00 0a '0' 00 08 '1' 00 01 00", [null, true]),
  holds('an array is read by position', '04', MISNUMBERED, [null, true], { readOnly: true }),
  holds('binary of subtype 0 is bytes', '05', '02 00 00 00 00 ff fe', Uint8Array.of(255, 254)),
  holds(
    'subtype 4 is a UUID',
    '05',
    `10 00 00 00 04 ${ID} 0d 0e 0f 10`,
    new Uuid('01020304-0506-0708-090a-0b0c0d0e0f10'),
  ),
  holds('other binary keeps its subtype', '05', '01 00 00 00 80 ff', named('binary', '80 ff')),
  holds('a UUID of another size is binary', '05', '01 00 00 00 04 ff', named('binary', '04 ff')),
  holds(
    'old binary has a second length',
    '05',
    '05 00 00 00 02 01 00 00 00 ff',
    named('binary', '02 01 00 00 00 ff'),
  ),
  holds('undefined', '06', '', named('undefined')),
  holds('an object id', '07', ID, named('objectId', ID)),
  holds('false', '08', '00', false),
  holds('a datetime is signed milliseconds', '09', 'ff ff ff ff ff ff ff ff', new Timestamp(-1_000_000n)),
  holds('a regex', '0b', "'^a' 00 'im' 00", named('regex', "'^a' 00 'im' 00")),
  holds('its options are read in any order', '0b', "00 'mi' 00", named('regex', "00 'mi' 00")),
  holds('a pointer', '0c', `02 00 00 00 'c' 00 ${ID}`, named('dbPointer', `02 00 00 00 'c' 00 ${ID}`)),
  holds('code', '0d', "04 00 00 00 'f()' 00", named('code', "'f()'")),
  holds('a symbol', '0e', "02 00 00 00 's' 00", named('symbol', "'s'")),
  holds('code with a scope', '0f', `12 00 00 00 ${SCOPED}`, named('codeWithScope', SCOPED)),
  holds('an integer is int32 if it fits', '10', '00 00 00 80', -(2 ** 31)),
  holds(
    'a timestamp is no time',
    '11',
    '01 00 00 00 02 00 00 00',
    named('timestamp', '01 00 00 00 02 00 00 00'),
  ),
  holds('a larger integer is int64', '12', '00 00 00 80 00 00 00 00', 2 ** 31),
  holds('the largest int64', '12', 'ff ff ff ff ff ff ff 7f', 2n ** 63n - 1n),
  holds('an int64 may hold 1', '12', '01 00 00 00 00 00 00 00', 1, { readOnly: true, options: strict }),
  holds('a decimal', '13', `${ID} 00 00 40 30`, named('decimal128', `${ID} 00 00 40 30`)),
  holds('the least key', 'ff', '', named('minKey')),
  holds('the greatest key', '7f', '', named('maxKey')),
  { rule: 'a document has five bytes or more', bytes: '04 00 00 00', error: 'malformed' },
  { rule: 'a length is signed', bytes: 'ff ff ff ff 00', error: 'malformed' },
  { rule: 'a document may not be cut off', bytes: '06 00 00 00 00', error: 'truncated' },
  { rule: 'a document ends with a NUL', bytes: '05 00 00 00 01', error: 'malformed' },
  { rule: 'a key has a NUL of its own', bytes: "07 00 00 00 0a 'a' 00", error: 'malformed' },
  { rule: 'a key is UTF-8', bytes: '08 00 00 00 0a ff 00 00', error: 'malformed' },
  refuses('no type is 0', '00', ''),
  refuses('no type follows decimal128', '14', ''),
  refuses('a value stops before the NUL of its document', '10', '01 00 00'),
  refuses("a string's length counts its NUL", '02', '00 00 00 00 00'),
  refuses('a string ends with a NUL', '02', "02 00 00 00 'ab'"),
  refuses('a bool is 0 or 1', '08', '02'),
  refuses('the length of binary is not negative', '05', 'ff ff ff ff 00'),
  refuses('the two lengths of old binary agree', '05', '05 00 00 00 02 02 00 00 00 ff'),
  refuses('a regex has two parts', '0b', "'a' 00"),
  refuses('code is UTF-8', '0d', '02 00 00 00 ff 00'),
  refuses("a pointer's string ends with a NUL", '0c', `02 00 00 00 'cd' ${ID}`),
  refuses('a scope is sound', '0f', "12 00 00 00 02 00 00 00 'x' 00 08 00 00 00 14 'x' 00 00"),
  refuses('nothing follows a scope', '0f', `13 00 00 00 ${SCOPED} 00`),
  refuses("strict reads an array's keys", '04', MISNUMBERED, strict),
  refuses("strict wants a regex's options in order", '0b', "00 'mi' 00", strict),
  refuses('strict wants 16 bytes of a UUID', '05', '01 00 00 00 04 ff', strict),
];
