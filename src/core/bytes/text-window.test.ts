import { isUtf8 } from 'node:buffer';
import { TextWindow } from './text-window';

/** The bytes at which the rules of UTF-8 change. */
const EDGES = [
  0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4,
];
const longer = (runs) => runs.flatMap((run) => EDGES.map((byte) => [...run, byte]));
const RUNS = longer(longer(longer(longer([[]]))));

test.each([
  ['opens', (run) => [...run, 0xd0, 0xb6]],
  ['ends', (run) => [0xd0, 0xb6, ...run]],
])('a short text that %s with any four bytes is read as Node reads it', (_, around) => {
  const misread = RUNS.map((run) => Buffer.from(around(run))).filter((text) => {
    // The bytes beside it would complete a character that it cuts.
    const buf = Uint8Array.of(0xd0, ...text, 0x80, 0x80);
    const read = new TextWindow(buf, undefined, buf.length).read(1, 1 + text.length);
    return read !== (isUtf8(text) ? text.toString() : undefined);
  });
  expect(misread).toEqual([]);
});
