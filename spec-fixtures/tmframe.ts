import type { Fixture } from './fixture';

/** The high seven bytes of a first word whose time is 256 ns. */
const T = '01 00 00 00 00 00 00';
const ONE_AND_A_HALF = '00 00 00 00 00 00 f8 3f';
const MINUS_TWO = 'fe ff ff ff ff ff ff ff';

export const tmframe: Fixture[] = [
  { rule: 'a stream may be empty', bytes: '', value: [] },
  { rule: 'PTI 0 is a zero', bytes: `00 ${T}`, value: [['zero', 256n]] },
  { rule: 'PTI 1 has an integer', bytes: `01 ${T} ${MINUS_TWO}`, value: [['int', 256n, -2n]] },
  { rule: 'PTI 2 has a float', bytes: `02 ${T} ${ONE_AND_A_HALF}`, value: [['float', 256n, 1.5]] },
  {
    rule: 'PTI 3 has a float, then an integer',
    bytes: `03 ${T} ${ONE_AND_A_HALF} ${MINUS_TWO}`,
    value: [['pair', 256n, 1.5, -2n]],
  },
  {
    rule: 'PTI 4, 5 and 6 are NULL, NA and NaN',
    bytes: `04 ${T} 05 ${T} 06 ${T}`,
    value: [
      ['null', 256n],
      ['na', 256n],
      ['nan', 256n],
    ],
  },
  { rule: 'a time is signed', bytes: 'f8 ff ff ff ff ff ff ff', value: [['zero', -8n]] },
  {
    rule: 'the size of a payload counts its zero',
    bytes: `07 ${T} 03 00 00 00 00 68 00 00 'hi' 00`,
    value: [['event', 256n, 13, Uint8Array.of(104, 105)]],
  },
  {
    rule: 'an EVTNUM is signed, and no payload has no zero',
    bytes: `07 ${T} 00 00 00 00 00 f0 ff ff`,
    value: [['event', 256n, -2, Uint8Array.of()]],
  },
  { rule: 'a payload ends with a zero', bytes: `07 ${T} 01 00 00 00 00 68 00 00 'x'`, error: 'malformed' },
  { rule: 'EVTNUM 1 to 7 are not on the wire', bytes: `07 ${T} 00 00 00 00 00 10 00 00`, error: 'malformed' },
  { rule: 'EVTNUM 0 has no payload', bytes: `07 ${T} 02 00 00 00 00 00 00 00 'x' 00`, error: 'malformed' },
  {
    rule: 'strict text is UTF-8',
    bytes: `07 ${T} 02 00 00 00 00 68 00 00 ff 00`,
    error: 'malformed',
    options: { strict: true },
  },
  { rule: 'a frame may not be cut off', bytes: `02 ${T} 00`, error: 'truncated' },
];
