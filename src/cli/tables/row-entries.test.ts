import fc from 'fast-check';
import { argdata } from '../..';
import { SimpleRow } from '../../csv/simple-row';
import { Table } from '../../csv/table';
import { chunksOf, expectSame, utf8 } from '../../testing/helpers';
import { RowEntry } from './row-entries';

const INTEGERS = ['0', '-0', '7', '-128', '128', '123456789012345', '1234567890123456', ''];
const POINTS = [
  '1.5',
  '-0.0',
  '5.0',
  '1.250',
  '0.250',
  '1234.567',
  '0.1234567890123456789',
  '4503599627370497.5',
];
const COMMAS = POINTS.map((text) => text.replace('.', ','));
const OTHERS = [
  '007',
  '1e3',
  '1e-3',
  '+4',
  '5-',
  '1.',
  '.5',
  '1.2.3',
  '1 234',
  '$3',
  '3kg',
  '2024-05-06',
  '12:30',
  '-',
];
const WORDS = [
  'a',
  'NA',
  'None',
  'na ',
  'true',
  'FALSE',
  'é',
  ' ',
  ' x',
  "'=1",
  '="007"',
  '#x',
  'c0',
  'x'.repeat(126),
];
const DAMAGE = ['a"b', '"a""b"', '"a\nb"', '"a" ', '"', '\ufffe'];

const columns = fc
  .subarray([INTEGERS, POINTS, COMMAS, OTHERS, WORDS, DAMAGE], { minLength: 1, maxLength: 2 })
  .chain((groups) => fc.subarray(groups.flat(), { minLength: 1, maxLength: 5 }))
  .map((texts) => fc.constantFrom(...texts, ...texts, ...texts, `"${texts[0]}"`));

const tables = fc
  .tuple(
    fc.array(columns, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(';', '\t', ','),
    fc.constantFrom('\n', '\r\n', '\r'),
  )
  .chain(([cells, delimiter, end]) =>
    fc.array(fc.tuple(...cells), { minLength: 3, maxLength: 10 }).map((rows) => {
      const lines = [cells.map((_, i) => `c${i}`), ...rows].map((row) => row.join(delimiter) + end);
      // The last byte of U+FFFE becomes one that UTF-8 does not have.
      return { delimiter, bytes: utf8(lines.join('')).map((byte) => (byte === 0xbe ? 0xff : byte)) };
    }),
  );

let simpleRows = 0;

/** All that a reader of the table learns. Chunks of one byte never reach the fast paths. */
function outcome(bytes, options, chunkSize) {
  const seen = [];
  try {
    const table = new Table({ bytes, isWhole: true }, { ...options, onNote: (note) => seen.push(note) });
    const [survey, rows] = [table.rows(true), table.rows()];
    const chunks = [...chunksOf(bytes, chunkSize), undefined];
    chunks.every((chunk) => (chunk ? survey.push(chunk) : survey.end(), table.survey(survey)));
    table.settle();
    seen.push(table.columns.map(({ type, numerals, words }) => [type, numerals, words]));
    let entry;
    for (const chunk of chunks) {
      if (chunk) rows.push(chunk);
      else rows.end();
      for (let row; (row = rows.next());) {
        simpleRows += +(row instanceof SimpleRow);
        const encode = () =>
          argdata.encode(new Map(table.values(row).map((value, i) => [table.names[i], value])));
        const encoded =
          chunkSize === 1 ? encode() : (entry ??= new RowEntry(row, table, {})).moveTo(row).cursor().buf;
        seen.push([row.line, row.text, row.ending, row.cells, row.quoted.includes(true), encoded]);
      }
    }
  } catch (error) {
    if (error.name !== 'DecodeError' && error.name !== 'InsituError') throw error;
    seen.push(error.message);
  }
  return seen;
}

test('simple rows give the types, notes, values and errors of the general code', () => {
  const flags = fc.record(
    {
      decimal: fc.constantFrom('.', ','),
      number: fc.constant(['c0']),
      quote: fc.constant('none'),
      maxRecordBytes: fc.constant(20),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(
      tables,
      fc.oneof(fc.constant({}), flags),
      fc.constantFrom(23, 1 << 20),
      ({ bytes, delimiter }, more, size) => {
        const options = { delimiter, ...more };
        expectSame(outcome(bytes, options, size), outcome(bytes, options, 1));
      },
    ),
    { seed: 5, numRuns: 1500 },
  );
  expect(simpleRows).toBeGreaterThan(2000);
});

test('a row stays as it was after many more, and may be wider than the fast path takes', () => {
  for (const width of [3, 2100]) {
    const line = (cell) => `${Array.from({ length: width }, (_, i) => cell(i)).join(',')}\n`;
    const count = Math.ceil(9000 / width);
    const bytes = utf8(
      line((i) => `c${i}`) + Array.from({ length: count }, (_, n) => line((i) => n + i)).join(''),
    );
    expectSame(outcome(bytes, {}, 1 << 20), outcome(bytes, {}, 1));
  }
});
