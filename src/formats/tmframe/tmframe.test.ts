import fc from 'fast-check';
import { Duration, EncodeError, KindError, tmframe } from '../..';
import { forAll } from '../../testing/arbitraries';
import { expectSame, joined, thrownBy } from '../../testing/helpers';

const floor = (time) => time & ~7n;
const times = fc.bigInt(-400n, 400n);
const frame = fc.oneof(
  fc.tuple(fc.constant('float'), times, fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(NaN))),
  fc.tuple(fc.constant('int'), times, fc.integer({ min: -9, max: 9 })),
  fc.tuple(fc.constant('pair'), times, fc.nat(9), fc.nat(9)),
  fc.tuple(fc.constantFrom('zero', 'null', 'na', 'nan'), times),
  fc.tuple(fc.constant('event'), times, fc.constant(13), fc.string()),
);
const byTime = (calls) => [...calls].sort((a, b) => Number(floor(a[1]) - floor(b[1])));
const frames = fc.array(frame, { maxLength: 300, size: 'max' });
const sorted = frames.map(byTime);
const build = (calls) =>
  calls.reduce((b, [method, ...args]) => b[method](...args), tmframe.builder()).finish();
const numberIn = ([method, , value]) => (method === 'zero' ? 0 : method === 'event' ? NaN : (value ?? NaN));

function on(bytes) {
  const f = tmframe.cursor(bytes);
  f.next();
  return f;
}

test('times are floored to 8 ns, before 1970 too', () => {
  expect([15n, -1n, new Date(-1)].map((time) => on(tmframe.builder().zero(time).finish()).time())).toEqual([
    8n,
    -8n,
    -1_000_000n,
  ]);
  expect(on(tmframe.builder().zero(1_700_000_000_123_500_000n).finish()).timeMs()).toBe(1_700_000_000_123.5);
});

test('each frame has its reads, and the others are KindErrors', () => {
  const f = tmframe.cursor(
    tmframe
      .builder()
      .pair(0n, 0.5, 2n ** 63n - 1n)
      .int(0n, 3731283723)
      .event(0n, tmframe.EVTNUM.JSON, '1')
      .na(0n)
      .finish(),
  );
  expect(() => f.time()).toThrow(KindError);
  expect([f.next(), f.pti(), f.v0(), f.v1(), f.start(), f.end()]).toEqual([
    true,
    tmframe.PTI.PAIR,
    0.5,
    2n ** 63n - 1n,
    0,
    24,
  ]);
  for (const read of ['v1Number', 'payload']) expect(() => f[read]()).toThrow(KindError);
  expect(f.next() && f.v1Number()).toBe(3731283723);
  expect([f.next(), f.evtnum(), f.text(), f.json()]).toEqual([true, 14, '1', 1]);
  expect([f.next(), f.next(), f.pti()]).toEqual([true, false, tmframe.PTI.NA]);
  expect(() => f.v0()).toThrow(KindError);
  expect(f.reset().next() && f.v0()).toBe(0.5);
});

test('text keeps a leading U+FEFF, at any offset and length', () => {
  for (const text of ['\ufeff', `\ufeff${'a'.repeat(100)}`]) {
    expect(on(joined([1, 2, 3], tmframe.builder().event(0n, 13, text).finish()).subarray(3)).text()).toBe(
      text,
    );
  }
});

test('a refused frame names its number, and leaves nothing behind', () => {
  const b = tmframe.builder().zero(0n);
  const misuses = [
    () => b.zero(1),
    () => b.zero(2n ** 63n),
    () => b.int(0n, 2n ** 63n),
    () => b.int(0n, 0.5),
    () => b.float(0n, '1'),
    () => b.event(0n, 3),
    () => b.event(0n, 2 ** 20),
    () => b.event(0n, 0, 'x'),
    () => b.event(0n, 13, '\ud800'),
    () => b.event(0n, 13, Uint8Array.of(255)),
  ];
  for (const misuse of misuses) {
    expect(thrownBy(misuse)).toEqual(expect.objectContaining({ constructor: EncodeError, path: [1] }));
  }
  expect(b.finish()).toHaveLength(8);
});

test('a stream cut inside a frame is truncated at that frame', () => {
  const bytes = tmframe.builder().float(0n, 1).event(0n, 13, 'text').finish();
  for (let length = 1; length < bytes.length; length++) {
    if (length !== 16) {
      expect(thrownBy(() => tmframe.validate(bytes.subarray(0, length)))).toMatchObject({
        code: 'truncated',
        offset: length < 16 ? 0 : 16,
      });
    }
  }
});

test('frames are read past a payload of 2 GiB', () => {
  const size = 2 ** 31 + 8;
  const bytes = new Uint8Array(16 + size + 16);
  bytes.set(tmframe.builder().event(0n, 9).finish());
  new DataView(bytes.buffer).setUint32(8, size, true);
  bytes.set(tmframe.builder().float(8n, 1.5).finish(), 16 + size);
  const f = on(bytes);
  expect([f.payload().length, f.next(), f.v0(), tmframe.series(bytes).lastAtOrBefore(8n)]).toEqual([
    size - 1,
    true,
    1.5,
    1,
  ]);
});

test('the four searches agree with a linear search, in a range too', () => {
  forAll(
    [sorted, times, times, fc.array(times, { minLength: 5 })],
    (calls, since, until, queries) => {
      const whole = tmframe.series(build(calls));
      const within = calls.filter(([, t]) => floor(t) >= floor(since) && floor(t) < floor(until));
      for (const [series, part] of [
        [whole, calls],
        [whole.range(since, until), within],
      ]) {
        const all = part.map(([, time]) => floor(time));
        expectSame(series.bytes(), build(part));
        expectSame(
          [series.length, [...series.toArrays().times], [...series.toArrays().values]],
          [all.length, all, part.map(numberIn)],
        );
        for (const time of queries) {
          const [before, atOrBefore] = [
            all.findLastIndex((t) => t < floor(time)),
            all.findLastIndex((t) => t <= floor(time)),
          ];
          expect([
            series.lastBefore(time),
            series.firstBefore(time),
            series.lastAtOrBefore(time),
            series.firstAtOrBefore(time),
          ]).toEqual([before, all.indexOf(all[before]), atOrBefore, all.indexOf(all[atOrBefore])]);
          if (before >= 0) expectSame(series.at(before).time(), all[before]);
        }
      }
    },
    40,
  );
});

test('windows count NULL, NA and NaN apart', () => {
  forAll(
    [sorted],
    (calls) => {
      const expected = [...new Set(calls.map(([, t]) => t & ~63n))].map((start) => {
        const inside = calls.filter(([, t]) => (t & ~63n) === start);
        const numbers = inside.map(numberIn).filter((x) => !Number.isNaN(x));
        const [count, sum] = [numbers.length, numbers.reduce((a, b) => a + b, 0)];
        const [nulls, nas, events] = ['null', 'na', 'event'].map(
          (name) => inside.filter(([method]) => method === name).length,
        );
        const [min, max] = count ? [Math.min(...numbers), Math.max(...numbers)] : [NaN, NaN];
        return {
          start,
          count,
          sum,
          min,
          max,
          mean: sum / count,
          nulls,
          nas,
          nans: inside.length - count - nulls - nas - events,
          events,
        };
      });
      expectSame(tmframe.series(build(calls)).windows(new Duration(64n)), expected);
    },
    30,
  );
});

test('sort and merge are stable, and merge drops exact duplicates on request', () => {
  forAll(
    [frames, sorted],
    (first, second) => {
      expectSame(tmframe.sort(build(first)), build(byTime(first)));
      const inputs = [build(byTime(first)), build(second), build(second)];
      const merged = byTime([...first, ...second, ...second]);
      const distinct = new Map(merged.map((call) => [String(build([call])), call]));
      expectSame(tmframe.merge(inputs), build(merged));
      expectSame(tmframe.merge(inputs, { dedupe: true }), build([...distinct.values()]));
    },
    20,
  );
});

test('an unsorted stream is an error that names the first frame out of order', () => {
  const bytes = tmframe.builder().zero(8n).zero(16n).zero(8n).zero(0n).finish();
  expect(() => tmframe.series(bytes)).toThrow('frame 2 is earlier than the frame before it at offset 16');
  expect(() => tmframe.merge([new Uint8Array(0), bytes])).toThrow('frame 2 of stream 1');
});
