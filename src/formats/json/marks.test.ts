import fc from 'fast-check';
import { forAll } from '../../testing/arbitraries';
import { Memory, State, kernelMarker, plainMarker } from './marks';

/** The marks of a text, window by window. */
function marksOf({ bytes, state, marks, mark }, text, size) {
  const windows = [];
  state.fill(0);
  for (let at = 0; at < text.length; at += size) {
    const window = Buffer.from(text.slice(at, at + size), 'latin1');
    bytes.set(window, Memory.Window);
    const count = mark(window.length);
    const damage = state[State.Damage];
    windows.push([
      marks.subarray(0, count).join(),
      state[State.Deepest],
      damage,
      damage || state[State.InString],
    ]);
    if (damage) state.fill(0);
  }
  return windows;
}

const kernel = kernelMarker();
const plain = plainMarker();

test.each([
  ['', []],
  [', and stops at the same damage', [...'/#\n\r']],
])('the kernel marks any bytes as JavaScript does%s', (_, damaging) => {
  const pieces = fc.constantFrom(
    ...damaging,
    ..."+'\t\x0b\0\xaf",
    ...'"\\[]{}:,x\xdb\xfb\x1a\x02',
    '[]',
    '{"a":',
    '\\'.repeat(63),
    'x'.repeat(61),
  );
  forAll(
    [fc.array(pieces, { size: 'large', maxLength: 300 }), fc.constantFrom(64, 128, Memory.MostBytes)],
    (parts, size) =>
      expect(marksOf(kernel, parts.join(''), size)).toEqual(marksOf(plain, parts.join(''), size)),
    400,
  );
});

test.each(['[', ']', ':', '[]', '"\\\\"'])('a full window of %s fits', (piece) => {
  const text = piece.repeat(Memory.MostBytes);
  expect(marksOf(kernel, text, Memory.MostBytes)).toEqual(marksOf(plain, text, Memory.MostBytes));
});
