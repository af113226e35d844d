import type { Fixture } from './fixture';

const mitmproxy = { dialect: 'mitmproxy' };

export const tnetstring: Fixture[] = [
  { rule: 'null', bytes: "'0:~'", value: null },
  { rule: 'a netstring is bytes', bytes: "'2:' 00 ff ','", value: Uint8Array.of(0, 255) },
  { rule: 'bytes can be read as text', bytes: "'5:a,b]c,'", value: 'a,b]c', options: { strings: true } },
  { rule: 'an integer is decimal', bytes: "'3:-42#'", value: -42 },
  { rule: 'an integer has any size', bytes: "'20:18446744073709551617#'", value: 2n ** 64n + 1n },
  { rule: 'a float is X.Y', bytes: "'4:0.25^'", value: 0.25 },
  { rule: 'a plain float has no exponent', bytes: "'9:0.0000001^'", value: 1e-7 },
  { rule: 'the reference writes six decimals', bytes: "'8:1.500000^'", value: 1.5, readOnly: true },
  { rule: 'true', bytes: "'4:true!'", value: true },
  { rule: 'false', bytes: "'5:false!'", value: false },
  { rule: 'a list is its elements', bytes: "'7:1:1#0:]]'", value: [1, []] },
  { rule: 'the keys of a dict decode to strings', bytes: "'7:1:a,0:~}'", value: { a: null } },
  { rule: 'a header and a body', bytes: "'10:0:}4:BODY,]'", value: [{}, 'BODY'], options: { strings: true } },
  { rule: 'mitmproxy has text', bytes: "'2:é;'", value: 'é', options: mitmproxy },
  { rule: 'mitmproxy has infinity', bytes: "'4:-inf^'", value: -Infinity, options: mitmproxy },
  { rule: 'text is not strict', bytes: "'1:a;'", error: 'malformed', options: { strict: true } },
  { rule: 'null has no payload', bytes: "'1:x~'", error: 'malformed' },
  { rule: 'a key is a string', bytes: "'7:1:1#0:~}'", error: 'malformed' },
  { rule: 'a bool is true or false', bytes: "'3:yes!'", error: 'malformed' },
  { rule: 'the type may not be cut off', bytes: "'2:ab'", error: 'truncated' },
];
