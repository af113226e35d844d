// What must hold for any bytes as a table.
import assert from 'node:assert/strict';
import { parseTable } from '../../csv/table';
import { TableWriter } from '../../csv/writer';
import { plainNumber } from '../../formats/json/numbers';
import { between, failed, outcome } from './outcome';

export const TABLE_SAMPLES = [
  'id,name,price\n1,"a, ""b""",2.50\n2,"c\r\nd",NA\n',
  '\ufeffsep=;\r\nwhen;amount;ok\r\n31.12.2024;1.234,5;true\r\n01.02.2025;-0,5;false\r\n',
  "Title\n\n# note\na\tb\n'=1\t007\né\t1e3\n",
  '1|2\n3|\n""|9007199254740993',
  'a,b\n1,9007199254740993.52\n2,3\n',
];

export function table(data, flags) {
  const options = {
    delimiter: [undefined, undefined, ',', ';'][flags & 3],
    header: [undefined, undefined, true, false][(flags >> 2) & 3],
    quote: [undefined, undefined, 'none', 'double'][(flags >> 4) & 3],
    decimal: flags & 64 ? ',' : undefined,
    skip: flags & 128 ? 1 : undefined,
  };
  const read = (filler) => outcome(() => parseTable(between(filler, data), options));
  const result = read(0x22);
  assert.equal(read(0x0a), result, 'bytes outside the input change nothing');
  if (failed(result)) return;

  const { names, records } = parseTable(data, options);
  assert.equal(new Set(names).size, names.length, 'no two columns have one name');
  assert(
    records.every(({ length }) => length === names.length),
    'a record has a cell for each column',
  );
  let text = '';
  let isExact = records.length > 0;
  const writer = new TableWriter(names, (row) => (text += `${row}\n`), {
    delimiter: ',',
    spell: plainNumber,
    onNote: () => (isExact = false),
  });
  for (const record of records) writer.add(record);
  if (isExact) {
    assert.equal(
      outcome(() => byValue(parseTable(new TextEncoder().encode(text)))),
      outcome(() => byValue({ names, records })),
      'what is written reads back',
    );
  }
}

/** A whole float is written with every digit, and comes back as the integer of that value. */
function byValue({ names, records }) {
  const exact = (cell) => (Number.isInteger(cell) && !Number.isSafeInteger(cell) ? BigInt(cell) : cell);
  return [names, records.map((record) => record.map(exact))];
}
