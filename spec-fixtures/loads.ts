import { Extension, Timestamp } from '../src';
import type { Fixture } from './fixture';

const INT32 = Uint8Array.of(0x49, 0x96, 0x02, 0xd2);

export const loads: Fixture[] = [
  { rule: 'a string is bare UTF-8', bytes: "'Hello 🌎!'", value: 'Hello 🌎!' },
  { rule: 'no bytes are the empty string', bytes: '', value: '' },
  { rule: 'an array', bytes: "fa 'Hello' ff '🌎' fe", value: ['Hello', '🌎'] },
  { rule: 'the empty array', bytes: 'fa fe', value: [] },
  { rule: 'two empty strings', bytes: 'fa ff fe', value: ['', ''] },
  {
    rule: 'an object',
    bytes: "fc 'firstname' ff 'John' ff 'lastname' ff 'Doe' fe",
    value: { firstname: 'John', lastname: 'Doe' },
  },
  {
    rule: 'null',
    bytes: "fc 'Name' ff 'John Doe' ff 'company' ff fd fe",
    value: { Name: 'John Doe', company: null },
  },
  { rule: 'bytes are base64url', bytes: "fb '-_8'", value: Uint8Array.of(0xfb, 0xff) },
  {
    rule: 'a named type may be padded',
    bytes: "fb '(i32)SZYC0g=='",
    value: new Extension('i32', INT32),
    readOnly: true,
  },
  { rule: 'a number may be padded', bytes: "fb '#4SZYC0g=='", value: 1234567890, readOnly: true },
  { rule: 'a signed integer', bytes: "fc 'id' ff fb '#4SZYC0g' fe", value: { id: 1234567890 } },
  { rule: 'the narrowest type is written', bytes: "fb '#1_w'", value: -1 },
  { rule: 'a short payload has zeros on its left', bytes: "fb '#4_w'", value: 255, readOnly: true },
  { rule: 'an unsigned integer', bytes: "fb '+8__________8'", value: 2n ** 64n - 1n },
  {
    rule: 'a padded float of 32 bits',
    bytes: "fb '~4QEkP2w=='",
    value: Math.fround(Math.PI),
    readOnly: true,
  },
  {
    rule: 'a float of 32 bits',
    bytes: "fc 'pi' ff fb '~4QEkP2w' fe",
    value: { pi: Math.fround(Math.PI) },
    readOnly: true,
  },
  { rule: 'floats are written in full', bytes: "fb '~8P_gAAAAAAAA'", value: 1.5 },
  {
    rule: 'seconds',
    bytes: "fc 'start' ff fb '@4ZmYbww' fe",
    value: { start: new Timestamp(1717967811_000000000n) },
  },
  { rule: 'milliseconds', bytes: "fb '@8AQ'", value: new Timestamp(1_000_000n) },
  {
    rule: 'nanoseconds',
    bytes: "fc 'start' ff fb '@CZmtqAQtrkTQ' fe",
    value: { start: new Timestamp(1718315521_191598900n) },
  },
  { rule: 'a boolean in its type', bytes: "fc 'active' ff fb '!t' fe", value: { active: true } },
  {
    rule: 'A, 0, f and F are false',
    bytes: "fa fb '!1A' ff fb '!10' ff fb '!1f' ff fb '!1F' ff fb '!1B' fe",
    value: [false, false, false, false, true],
    readOnly: true,
  },
  {
    rule: 'a raw byte packs booleans from its highest bit',
    bytes: "fc 'active' ff fb '!2' 02 fe",
    value: { active: [true, false] },
    readOnly: true,
  },
  { rule: 'a digit packs them from its lowest', bytes: "fb '!2B'", value: [true, false], readOnly: true },
  {
    rule: 'a named type',
    bytes: "fc 'avatar' ff fb '(image/png)SZYC0g' fe",
    value: { avatar: new Extension('image/png', INT32) },
  },
  { rule: 'a payload fits its type', bytes: "fb '#1AAA'", error: 'malformed' },
  { rule: 'a key is a string', bytes: "fc fd ff 'a' fe", error: 'malformed' },
  { rule: 'an array must end', bytes: "fa 'a' ff", error: 'truncated' },
];
