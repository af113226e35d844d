import fc from 'fast-check';
import { KindError, loads } from '../..';
import { forAll } from '../../testing/arbitraries';
import { joined, thrownBy, utf8 } from '../../testing/helpers';
import { loadKernel } from './kernel';
import { findClose } from './scan';

/** A copy of the scan that has found WebAssembly forbidden. */
function scanWithoutWebAssembly() {
  const forbidden = jest.spyOn(WebAssembly, 'Module').mockImplementation(() => {
    throw new Error('forbidden');
  });
  let scan;
  jest.isolateModules(() => {
    expect(jest.requireActual('./kernel').loadKernel()).toBeNull();
    scan = jest.requireActual('./scan');
  });
  forbidden.mockRestore();
  return scan;
}

function closeByBytes(bytes, most) {
  let open = 1;
  const at = bytes.findIndex((byte) =>
    byte === 0xfe ? --open === 0 : [0xf8, 0xfa, 0xfc].includes(byte) && ++open > most,
  );
  return at < 0 ? bytes.length : at;
}

test('the vector scan, the word scan and a byte loop agree', () => {
  const plain = scanWithoutWebAssembly();
  expect(loadKernel()).not.toBeNull();
  const byte = fc.constantFrom(0xfa, 0xfc, 0xfa, 0xfe, 0xfe, 0xff, 0xfb, 0xfd, 0xf8, 0x7a, 0xf0);
  const run = fc
    .tuple(fc.nat(3000), fc.array(byte, { maxLength: 20 }))
    .map(([gap, marks]) => joined(new Uint8Array(gap).fill(0x61), marks));
  forAll(
    [fc.array(run, { maxLength: 30, size: 'max' }), fc.integer({ min: 1, max: 40 })],
    (runs, most) => {
      const bytes = joined(...runs);
      const view = new DataView(bytes.buffer);
      const scans = [findClose, plain.findClose].flatMap((scan) =>
        [view, undefined].map((v) => scan(bytes, v, 0, bytes.length, most)),
      );
      expect(scans).toEqual(Array(4).fill(closeByBytes(bytes, most)));
    },
    200,
  );
});

test('a list of one empty string is refused with its path', () => {
  expect(thrownBy(() => loads.encode({ a: [''] })).path).toEqual(['a']);
});

test('packed booleans are a list whose items do not stand alone', () => {
  const c = loads.cursor(joined([0xfb], utf8('!3F')));
  expect([c.kind(), c.count(), c.at(2), c.bool()]).toEqual(['list', 3, true, true]);
  expect(() => c.raw()).toThrow(KindError);
});

test('short integers of every type read as their full width', () => {
  const read = (text) => loads.decode(joined([0xfb], utf8(text)));
  expect(
    ['#1gA', '+1gA', '#2gA', '#2gAA', '+2gAA', '#4gAAA', '#4gAAAAA', '+4gAAAAA', '#8'].map(read),
  ).toEqual([-128, 128, 128, -32768, 32768, 2 ** 23, -(2 ** 31), 2 ** 31, 0]);
  expect(thrownBy(() => read('#2g*A')).code).toBe('malformed');
});

test('going back up does not scan what has been passed', () => {
  const bytes = loads.encode([[['passed', 'last']], 'after']);
  const c = loads.cursor(bytes);
  c.seek('[0][0][1]');
  // A scan from the start of the list would now take this for its end.
  bytes[3] = 0xfe;
  c.leave(2);
  expect(c.next() && c.string()).toBe('after');
});
