// CSV as people save it: any usual delimiter, with or without a header, and under a title or not.
import { Readable, pipeline } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import { concat } from '../core/bytes/bytes';
import { DecodeError } from '../core/errors';
import { decodeUtf8, findBadUtf8 } from '../core/bytes/utf8';
import type { Chunks } from '../stream/records';
import { type RecordLimit, recordLimit } from '../stream/splitter';
import { afterMark, utf8Chunks } from '../stream/encoding';

export interface CsvOptions extends RecordLimit {
  delimiter?: string;
  encoding?: string;
}

export interface CsvRow {
  /** The header's names, or else `1`, `2` and so on. It is the same array for every row. */
  readonly names: readonly string[];
  readonly cells: readonly string[];
  readonly line: number;
}

export interface Csv {
  readonly delimiter: string;
  /** The lines above the header that were passed over. */
  readonly title: readonly string[];
  readonly rows: AsyncGenerator<CsvRow>;
}

/** The delimiter and the header are guessed from this much of the file. */
const SAMPLE = { bytes: 1 << 16, rows: 50 };
const DELIMITERS = ['\t', ';', ',', '|'];

/** Names that a column of times usually has, in the order in which they are preferred. */
export const TIME_NAMES = ['time', 'timestamp', 'datetime', 'date', 'ts', 't'];

export function csvError(line: number, reason: string): DecodeError {
  return new DecodeError('csv', 'malformed', 0, reason, `line ${line}`);
}

export async function readCsv(chunks: Chunks, options: CsvOptions = {}): Promise<Csv> {
  const source = utf8Chunks(chunks, 'csv', options.encoding);
  const first: Uint8Array[] = [];
  for (
    let size = 0, next;
    size < SAMPLE.bytes && !(next = await source.next()).done;
    size += next.value.length
  ) {
    first.push(next.value.slice());
  }
  const joined = concat(first);
  const head = joined.subarray(afterMark(joined));
  const sample = new TextDecoder().decode(head.subarray(0, SAMPLE.bytes));
  // A spreadsheet may name its delimiter in a first line of its own.
  const named = /^"?sep=(.)"?[\r\n]/i.exec(sample)?.[1];
  const delimiter = options.delimiter ?? named ?? guessDelimiter(sample);
  const parsing = {
    ...parsingWith(delimiter),
    from_line: named ? 2 : 1,
    ltrim: isSpacedOut(sample, delimiter),
  };
  const top = sampleRows(sample, parsing);
  const titleRows = countTitleRows(top);

  async function* whole(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* source;
  }
  // Latin-1 keeps every byte, so that text which is not UTF-8 can be told from text that is.
  const parser = parse({
    ...parsing,
    encoding: 'latin1',
    info: true,
    from: titleRows + 1,
    max_record_size: recordLimit(options),
  });
  const records = pipeline(Readable.from(whole()), parser, () => undefined);
  return {
    delimiter,
    title: top.slice(0, titleRows).map((cells) => cells.join(' ').trim()),
    rows: toRows(records),
  };
}

function parsingWith(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
  };
}

/** Whether a space follows every delimiter, as when the file was typed. */
function isSpacedOut(sample: string, delimiter: string): boolean {
  const [, ...rest] = sample.split(delimiter, SAMPLE.rows);
  return delimiter.trim() !== '' && rest.length > 0 && rest.every((text) => /^\s/.test(text));
}

function sampleRows(sample: string, parsing: Options): string[][] {
  return parseAll(sample, { ...parsing, to: SAMPLE.rows, skip_records_with_error: true });
}

/** The most common number of cells, and how many rows have it. */
function usualWidth(rows: string[][]): { width: number; count: number } {
  const widths = rows.map(({ length }) => ({
    width: length,
    count: rows.filter((row) => row.length === length).length,
  }));
  return widths.sort((a, b) => b.count - a.count || b.width - a.width)[0] ?? { width: 0, count: 0 };
}

/** The one that cuts the most rows alike. Of equals the first wins, as a comma may be a decimal mark. */
function guessDelimiter(sample: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sampleRows(sample, parsingWith(delimiter));
    const { width, count } = usualWidth(rows);
    return width > 1 ? count / rows.length : 0;
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.findIndex((score) => score >= 0.7 * best)] : ',';
}

function isData(cells: readonly string[]): boolean {
  return (
    /^\s*([+-]?\d[\d\s:.,/+TZ-]*([AP]M|UTC|GMT)?|\w{3,9} \d\d?,? \d{4}.*)$/i.test(cells[0]) &&
    cells.every((cell) => /\d|^\s*(NA|NaN|NULL)?\s*$/i.test(cell))
  );
}

/** A title has one cell that is filled, or stands above a row with the name of a column of times. */
function countTitleRows(rows: string[][]): number {
  const { width } = usualWidth(rows);
  const filled = (cells: string[]): number => cells.filter((cell) => cell.trim() !== '').length;
  const namesTimes = (cells: string[]): boolean =>
    cells.some((cell) => TIME_NAMES.slice(0, 4).includes(cell.trim().toLowerCase()));
  const isLone = (cells: string[]): boolean =>
    width > 1 && filled(cells) === 1 && cells[0].trim() !== '' && !isData(cells);
  const header = rows.findIndex((cells) => !isLone(cells) && !(width > 1 && cells[0].startsWith('# ')));
  if (header < 0) return 0;
  const [above, below, data] = rows.slice(header) as (string[] | undefined)[];
  const isTitle = data && namesTimes(below!) && !namesTimes(above!) && !isData(above!) && isData([data[0]]);
  return header + (isTitle ? 1 : 0);
}

async function* toRows(
  records: AsyncIterable<{ record: string[]; info: { lines: number } }>,
): AsyncGenerator<CsvRow> {
  let names: string[] | undefined;
  let line = 0;
  try {
    for await (const { record, info } of records) {
      line = info.lines;
      const cells = record.map((cell) => fromLatin1(cell, line));
      if (!names && !isData(cells)) {
        names = headerNames(cells);
        continue;
      }
      names ??= cells.map((_, i) => String(i + 1));
      if (cells.slice(names.length).some((cell) => cell.trim() !== '')) {
        throw csvError(
          line,
          `expected ${names.length} cells, found ${cells.length} (a cell that holds the delimiter needs quotes)`,
        );
      }
      yield { names, cells: names.map((_, i) => cells[i] ?? ''), line };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw csvError(
      line + 1,
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message,
    );
  }
}

/** A column with no name is called by its number, and so is the second with the same name. */
function headerNames(cells: string[]): string[] {
  const names = cells.map((cell) => cell.trim());
  while (names.length > 1 && names[names.length - 1] === '') names.pop();
  const taken = new Set<string>();
  return names.map((name, i) => {
    while (name === '' || taken.has(name)) name = `${name} ${i + 1}`.trim();
    taken.add(name);
    return name;
  });
}

function fromLatin1(cell: string, line: number): string {
  if (!/[\x80-\xff]/.test(cell)) return cell;
  const bytes = Buffer.from(cell, 'latin1');
  if (findBadUtf8(bytes, 0, bytes.length) >= 0) {
    throw csvError(
      line,
      'the text is not UTF-8 or UTF-16 (name its code page, as in --encoding windows-1252)',
    );
  }
  return decodeUtf8(bytes, 0, bytes.length)!;
}
