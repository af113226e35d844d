import fc from 'fast-check';
import { forAll } from '../../testing/arbitraries';
import { Memory, loadKernel, plainMarker } from './marks';

/** The marks of a text, window by window. */
function marksOf({ bytes, state, marks, mark }, text, size) {
  const windows = [];
  state.fill(0);
  for (let at = 0; at < text.length; at += size) {
    const window = Buffer.from(text.slice(at, at + size), 'latin1');
    bytes.set(window, Memory.Window);
    const count = mark(window.length);
    windows.push(`${marks.subarray(0, count).join()} in a string: ${state[0]}, depth ${state[3]}`);
  }
  return windows;
}

const plain = plainMarker();

test('the kernel marks any bytes as JavaScript does', () => {
  const pieces = fc.constantFrom(
    ...'"\\[]{}:,x\xdb\xfb\x1a\x02',
    '[]',
    '{"a":',
    '\\'.repeat(63),
    'x'.repeat(61),
  );
  forAll(
    [fc.array(pieces, { size: 'large', maxLength: 300 }), fc.constantFrom(64, 128, Memory.MostBytes)],
    (parts, size) =>
      expect(marksOf(loadKernel(), parts.join(''), size)).toEqual(marksOf(plain, parts.join(''), size)),
    1000,
  );
});

test.each(['[', ']', ':', '[]', '"\\\\"'])('a full window of %s fits', (piece) => {
  const text = piece.repeat(Memory.MostBytes);
  expect(marksOf(loadKernel(), text, Memory.MostBytes)).toEqual(marksOf(plain, text, Memory.MostBytes));
});
