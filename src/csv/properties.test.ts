import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InsituError } from '../core/errors';
import { ROOT, utf8 } from '../testing/helpers';
import { parseTable } from './table';
import { Tokenizer } from './tokenizer';
import { TableWriter } from './writer';

function read(text, options?) {
  const { names, records } = parseTable(utf8(text), options);
  return { rows: [names, ...records] };
}

const PIECES = [
  '"',
  ',',
  ';',
  '\t',
  '\n',
  '\r\n',
  ' ',
  "'",
  '1',
  '234',
  '.',
  '-',
  '=',
  '#',
  'a',
  'é',
  'NA',
  'true',
  '2024-01-02',
];
const texts = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((parts) => parts.join(''));
const RUNS = { seed: 11, numRuns: 1500 };

function written(names, records, delimiter) {
  let text = '';
  const writer = new TableWriter(names, (row) => (text += `${row}\n`), { delimiter, spell: String });
  for (const record of records) writer.add(record);
  return text;
}

test.each([',', '\t'])('records that are written with %j read back the same', (delimiter) => {
  const numbers = fc.oneof(
    fc.integer(),
    fc.double({ min: 0, max: 1e15, noNaN: true }),
    fc.constantFrom(1.125, 2020, 2n ** 70n),
  );
  const cells = fc.constantFrom(texts(4), numbers, fc.boolean()).map((cell) => fc.option(cell, { freq: 4 }));
  const tables = fc
    .array(cells, { minLength: 1, maxLength: 3 })
    .chain((columns) =>
      fc.tuple(
        fc.uniqueArray(texts(3), { minLength: columns.length, maxLength: columns.length }),
        fc.array(fc.tuple(...columns), { minLength: 1, maxLength: 4 }),
      ),
    );
  fc.assert(
    fc.property(tables, ([names, records]) => {
      const text = written(names, records, delimiter);
      expect({ text, rows: read(text, { expectsTabs: delimiter === '\t' }).rows }).toEqual({
        text,
        rows: [names, ...records],
      });
    }),
    RUNS,
  );
});

function cellsIn(chunks) {
  const tokenizer = new Tokenizer({ delimiter: ',', hasQuotes: true, skip: 0, most: 1 << 20 });
  const rows = [];
  for (const chunk of [...chunks, undefined]) {
    if (chunk) tokenizer.push(chunk);
    else tokenizer.end();
    for (let row; (row = tokenizer.next());) rows.push(row.cells);
  }
  return rows;
}

const byPeer = (text) => parse(text, { relax_column_count: true, record_delimiter: ['\r\n', '\n'] });

test('the tokenizer agrees with csv-parse, however its chunks are cut', () => {
  const cell = texts(4).map((text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  const row = fc.tuple(fc.array(cell, { minLength: 2, maxLength: 4 }), fc.constantFrom('\n', '\r\n'));
  fc.assert(
    fc.property(fc.array(row, { maxLength: 4 }), (rows) => {
      const text = rows.map(([cells, end]) => cells.join(',') + end).join('');
      const bytes = utf8(text);
      expect(cellsIn([bytes])).toEqual(byPeer(text));
      expect(cellsIn(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(byPeer(text));
    }),
    { ...RUNS, numRuns: 300 },
  );
});

test('public tables have the names and the number of rows that csv-parse finds', () => {
  const folder = join(ROOT, 'node_modules/vega-datasets/data');
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.csv'))) {
    const text = readFileSync(join(folder, name), 'utf8').split('\n', 300).join('\n');
    const [{ rows }, expected] = [read(text), byPeer(text)];
    expect([name, rows[0], rows.length]).toEqual([name, expected[0], expected.length]);
  }
});

test('any text gives records as wide as its names, or an InsituError', () => {
  fc.assert(
    fc.property(texts(25), (text) => {
      let rows;
      try {
        ({ rows } = read(text));
      } catch (error) {
        return error instanceof InsituError;
      }
      return rows.every((row) => row.length === rows[0].length);
    }),
    RUNS,
  );
});

test('a record that has the names of the columns as its cells reads back', () => {
  const rows = [
    ['a', 'b'],
    ['=1', '007'],
    ['é', 'x'],
    ['a', 'b'],
    ['c', '1e3'],
  ];
  expect(read(written(rows[0], rows.slice(1), ',')).rows).toEqual(rows);
});

test.each([['\0a'], ['a\0'], ['\0']])('a header that opens with %j is not read back as UTF-16', (name) => {
  for (const delimiter of [',', '\t']) {
    const rows = [
      [name, 'b'],
      [1, 2],
    ];
    expect(read(written(rows[0], rows.slice(1), delimiter))).toEqual({ rows });
  }
});

test('the lines within a name do not decide the delimiter', () => {
  const rows = [
    ['1', 'a,"b|2\n3|\n"|c\n\n# d\ne\n\n# f\na\tb\n1\t007\ng\t1a\tb\n1\t007\nh\t3\n7"', '2.50'],
    [2, 'c\r\nd', 'NA'],
  ];
  expect(read(written(rows[0], rows.slice(1), ','))).toEqual({ rows });
});

test('a table within one cell is not taken for the table', () => {
  const inner = ['x,title', '', 'a\tb', ...Array(6).fill('1\t2'), 'end'].join('\n');
  const rows = [
    ['id', 'text', 'more'],
    [1, inner, 'z'],
  ];
  expect(read(written(rows[0], rows.slice(1), ','))).toEqual({ rows });
});
