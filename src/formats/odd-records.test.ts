// The loops over records learn from sound ones, and then meet one that no writer makes, at the very end of the input.
import { argdata, bipf, columns } from '..';
import { general, hurried } from '../testing/fast-paths/general';
import { damaged } from '../testing/fast-paths/inputs';
import { outcome } from '../testing/fuzz/outcome';

const leb = (n) => (n < 128 ? [n] : [(n % 128) | 128, ...leb(n >> 7)]);
const boxed = (type, body) => [...leb(body.length * 8 + type), ...body];
const subfield = (body) =>
  [...(body.length < 128 ? [] : [body.length >> 7]), body.length | 128, ...body].map((byte) => byte & 255);

/** How each format writes a child, a map from the bytes of its children, and a list at the top. */
const BIPF = {
  name: 'bipf',
  format: bipf,
  child: (value, options?) => [...bipf.encode(value, options)],
  map: (body) => boxed(5, body),
  list: (body) => boxed(4, body),
};
const ARGDATA = {
  name: 'argdata',
  format: argdata,
  child: (value) => subfield([...argdata.encode(value)]),
  map: (body) => subfield([6, ...body]),
  list: (body) => [7, ...body],
};

const QUERIES = [{ b: 'b' }, { a: 'a', b: 'b' }];

function expectAgreement({ format, list }, sound, odd, options?, queries = QUERIES) {
  const bytes = Uint8Array.from(list([...Array(20).fill(sound).flat(), ...odd]));
  for (const fields of queries) {
    const [fast, slow] = [hurried, general].map((way) =>
      outcome(() => columns(way(format.cursor(bytes, options)), fields)),
    );
    expect([odd, fast]).toEqual([odd, slow]);
  }
}

describe.each([BIPF, ARGDATA])('$name', (wire) => {
  const body = (...children) => children.flatMap((child) => wire.child(child));

  test.each([3, 140])('a record with a text of %i bytes is cut or damaged at each place', (size) => {
    const whole = body('a', 70_000, 'text', '\u0001'.repeat(size), 'b', 0.5);
    const sound = wire.map(whole);
    const isNearHeader = (at) => at < 24 || at > whole.length - 16;
    for (let cut = 0; cut < whole.length; cut++) {
      if (isNearHeader(cut)) expectAgreement(wire, sound, wire.map(whole.slice(0, cut)));
    }
    for (const odd of damaged(sound, isNearHeader)) expectAgreement(wire, sound, odd);
  });

  test('of equal keys the first wins', () => {
    const record = wire.map(body('b', 1, 'b', 2, 'b', 3, 'a', 4, 'z', 0));
    expectAgreement(wire, record, record);
  });

  test.each([30, 31, 33])('%i fields are all read', (count) => {
    const keys = Array.from({ length: count }, (_, i) => `${i}`.padEnd(4, 'k'));
    const record = wire.map(body(...keys.flatMap((key, i) => [key, i])));
    expectAgreement(wire, record, record, {}, [Object.fromEntries(keys.map((key) => [key, key]))]);
  });
});

describe('bipf', () => {
  const { child, map } = BIPF;
  const entries = [...child('a'), ...child(1), ...child('b'), ...child(2)];

  test('a strict reader of tinySSB finds a padded integer in a column', () => {
    const options = { dialect: 'tinyssb', strict: true };
    expectAgreement(
      BIPF,
      map([...child('a'), ...child(1e9), ...child('b'), ...child(1e9)]),
      map(entries),
      options,
    );
  });

  test('a record may have a padded header, or one of three bytes', () => {
    const long = map([...entries, ...child('z'), ...child('x'.repeat(3000))]);
    expectAgreement(BIPF, map(entries), [...long, (entries.length * 8 + 5) | 128, 0, ...entries]);
  });

  test.each([
    [[0x81, 0x80, 0x80, 0x80, 0x7f]],
    [[0xa1, 0xff, 0xff, 0xff, 0x7f]],
    [[0xf9, 0xff, 0xff, 0xff, 0x7f]],
    [[0x81, 0x80, 0x80, 0x80, 0x80, 0x01]],
    [[0x81, 0x80, 0x80]],
  ])('a value with the header %j is not passed', (header) => {
    const bytes = Uint8Array.from(BIPF.list([...header, ...Array(2).fill(child('x')).flat()]));
    const [fast, slow] = [hurried, general].map((way) => outcome(() => way(bipf.cursor(bytes)).at(1)));
    expect(fast).toBe(slow);
  });
});

test.each([[[0, 0x82, 5, 1]], [[1, 0, 5, 0x80]], [[1, 0x7f, 5, 0x80]]])(
  'argdata: a value that opens with %j is not passed as one with a length of two bytes',
  (value) => {
    const { child, map } = ARGDATA;
    const record = (middle) => map([...child('a'), ...middle, ...child('b'), ...child(2)]);
    for (const filler of [0, 123, 124, 125, 126]) {
      expectAgreement(ARGDATA, record(child(1)), record([...value, ...Array(filler).fill(0x80)]));
    }
  },
);
