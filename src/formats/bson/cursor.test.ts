import { bson, columns, path } from '../..';
import { PADDING, joined } from '../../testing/helpers';

test.each(['', PADDING])('a key with a NUL does not match a key and the bytes of its value (%#)', (pad) => {
  const c = bson.cursor(bson.encode({ a: 0x62, pad }));
  for (let i = 0; i < 3; i++) expect(c.get(path('a\0b'))).toBeUndefined();
});

test('columns reads the documents of a dump', () => {
  const rows = Array.from({ length: 600 }, (_, i) => (i % 7 ? { n: i % 5 ? i / 2 : 2 ** 40 } : {}));
  const dump = joined(...rows.map((row) => bson.encode(row)));
  expect([...columns(bson.sequence(dump), { n: 'n' }).n]).toEqual(rows.map(({ n }) => n ?? NaN));
});
