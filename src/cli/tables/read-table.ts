// The rows of a CSV input. A file is read twice, first for the types of its columns. In a pipe, the start decides those.
import { afterMark } from '../../core/bytes/byte-order';
import { concat } from '../../core/bytes/bytes';
import { InsituError } from '../../core/errors';
import { type Head, firstRows } from '../../csv/delimiter';
import { syntaxOf } from '../../csv/layout';
import { hasData } from '../../csv/looks';
import { type TableOptions, Table } from '../../csv/table';
import type { Row } from '../../csv/tokenizer';
import { utf8Chunks } from '../../core/stream/chunks';
import type { Source } from '../input/source';
import { isFulfilledWithin } from '../waiting';

/** How much of a text is held to see its layout and, in a pipe, the types of its columns. */
const HEAD_BYTES = 1 << 20;

/** A pipe has paused when it is silent this long, or has kept us waiting this long in all. */
const enum Patience {
  SilenceMs = 300,
  TotalMs = 1000,
}

/** Returning `true` stops the reading. */
type OnRow = (row: Row, table: Table) => boolean | void;

export async function readTable(source: Source, onRow: OnRow, onPause?: () => void): Promise<void> {
  const { input } = source;
  const options = tableOptionsOf(source);
  const isFile = input.stats.isFile();
  let text = new Text(source);
  const head = await text.head(options, !isFile);
  const table = new Table(head, options);
  source.columns = table.columns;
  const survey = table.rows(true);
  survey.push(head.bytes);
  if (isFile) {
    // The second pass will report any damage, after the good rows.
    for (let chunk; table.survey(survey) && (chunk = await text.next().catch(atDamage));) survey.push(chunk);
    await input.rewind();
  }
  if (isFile ? text.isEnded : head.isWhole) survey.end();
  table.survey(survey);
  table.settle();
  source.tableStyle = table.style;

  const rows = table.rows();
  if (isFile) text = new Text(source);
  for (let chunk = isFile ? await text.next() : head.bytes; ; chunk = await text.next()) {
    const isLate = !isFile && !head.isWhole && chunk !== head.bytes;
    if (chunk) rows.push(chunk);
    else rows.end();
    for (let row; (row = rows.next());) {
      if (isLate) table.observeLate(row);
      if (onRow(row, table)) return;
    }
    if (!chunk) return;
    onPause?.();
  }
}

function atDamage(error: unknown): undefined {
  if (!(error instanceof InsituError)) throw error;
}

function tableOptionsOf(source: Source): TableOptions {
  const { flags, format, options, becomesFrames } = source;
  return {
    maxRecordBytes: options.maxRecordBytes,
    delimiter: flags.delimiter,
    expectsTabs: format.delimiter === '\t',
    header: flags['no-header'] ? false : flags.header,
    skip: flags.skip,
    quote: flags.quote,
    decimal: flags.decimal && (flags.decimal === 'point' ? '.' : ','),
    text: flags.text,
    number: flags.number,
    becomesFrames,
    onNote: (note) => source.note(note),
  };
}

/** An input as UTF-8, without its byte-order mark. */
class Text {
  isEnded = false;
  private readonly chunks: AsyncGenerator<Uint8Array>;
  /** The chunk that was being waited for when the head was closed. */
  private awaited: Promise<Uint8Array | undefined> | undefined;
  private isFirst = true;

  constructor({ input, flags }: Source) {
    this.chunks = utf8Chunks(input.chunks(), 'csv', flags.encoding);
  }

  next(): Promise<Uint8Array | undefined> {
    const chunk = this.awaited ?? this.read();
    this.awaited = undefined;
    return chunk;
  }

  private async read(): Promise<Uint8Array | undefined> {
    const result = await this.chunks.next();
    const value = result.done ? undefined : result.value;
    const start = value && this.isFirst ? afterMark(value) : 0;
    this.isEnded = !value;
    this.isFirst &&= !value?.length;
    return value?.subarray(start);
  }

  /** It has a header and a row, or else the whole text, however long they are. */
  async head(options: TableOptions, mayPause: boolean): Promise<Head> {
    const parts: Uint8Array[] = [];
    const held = (): Head => ({ bytes: concat(parts), isWhole: this.isEnded });
    const rowsHeld = (): Row[] => firstRows(held(), syntaxOf(options, options.delimiter ?? ','));
    const { most } = syntaxOf(options, ',');
    let size = 0;
    for (let enough = HEAD_BYTES, waited = 0; !this.isEnded;) {
      const began = performance.now();
      this.awaited ??= this.read();
      const patience = Math.min(Patience.SilenceMs, Patience.TotalMs - waited);
      if (mayPause && !(await isFulfilledWithin(this.awaited, patience)) && showsLayout(rowsHeld())) break;
      // Damage ends the head too. It is thrown when its turn comes.
      if (!(await isFulfilledWithin(this.awaited))) break;
      const chunk = await this.next();
      if (chunk) parts.push(chunk);
      waited += performance.now() - began;
      if ((size += chunk?.length ?? 0) < enough) continue;
      if (size > 2 * most || size >= MOST_HEAD_BYTES || rowsHeld().length > 1) break;
      enough *= 2;
    }
    return held();
  }
}

/** Blank lines without end must not fill the memory. */
const MOST_HEAD_BYTES = 32 * HEAD_BYTES;

function showsLayout(rows: readonly Row[]): boolean {
  return rows.length > 1 || rows.some(hasData);
}
