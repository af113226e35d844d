// The values of an input in any format, one at a time.
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';
import { copyItem } from '../../core/edit/copy';
import { DecodeError, EncodeError } from '../../core/errors';
import { type Limits, settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import type { Builder } from '../../core/write/api';
import { writeScalar } from '../../core/write/write-value';
import { type Frame, type FrameFields, fieldsOf } from '../../csv/frames/fields';
import type { Table } from '../../csv/table';
import type { Row } from '../../csv/tokenizer';
import { lines } from '../../stream/lines';
import { readJson } from '../../json/reader';
import { toUtf8 } from '../../core/bytes/encoding';
import { RecordReader, inRecord } from '../../stream/record-reader';
import { HOLDER, TREES } from '../formats';
import { readTable } from '../tables/read-table';
import type { Source } from './source';

/** One value of an input. It is good until the next one comes. */
export interface Entry {
  cursor(): BaseCursor;
  writeTo(builder: Builder): void;
  /** Where the cursor's input starts in the file. */
  readonly origin?: number;
  /** Its line, in a text. */
  readonly line?: number;
  /** What a row of CSV or a frame is made from. */
  readonly csv?: { row: Row; table: Table };
  readonly frame?: Frame;
}

/** Returning `true` stops the reading. `onPause` is called whenever the input may have to be waited for. */
export type OnEntry = (entry: Entry) => boolean | void;

export function readValues(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const { format } = source;
  if (format.stream) return readRecords(source, onEntry, onPause);
  if (format.name === 'jsonl') return readLines(source, onEntry, onPause);
  return format.delimiter ? readRows(source, onEntry, onPause) : readDocument(source, onEntry);
}

export function cursorEntry(cursor: BaseCursor, { flags }: Source, origin?: number): Entry {
  // Where bytes serve as text, it takes a dialect to tell the two apart.
  const strings = !flags.typed && !cursor.settings.dialect;
  return {
    origin,
    cursor: () => cursor,
    writeTo: (builder) => copyItem(cursor, cursor.item, builder, strings),
  };
}

/** Makes entries of values that are not in a binary format. A cursor reads them in one that holds them. */
function spelled({ options, flags }: Source): (writeTo: Entry['writeTo'], more?: Partial<Entry>) => Entry {
  const limits = { maxDepth: options.maxDepth, maxDigits: options.maxDigits };
  return (writeTo, more) => ({ ...more, writeTo, cursor: () => holdInAny(writeTo, limits, !!flags.typed) });
}

/** Typed JSON may have kinds that the usual holder lacks. They come from one format, which then holds them all. */
const HOLDERS = [
  HOLDER,
  ...TREES.filter(({ kinds }) => kinds.some((kind) => !HOLDER.kinds.includes(kind))).reverse(),
];

function holdInAny(writeTo: Entry['writeTo'], limits: Limits, isTyped: boolean): BaseCursor {
  let refusal;
  for (const { entry, variants } of isTyped ? HOLDERS : [HOLDER]) {
    try {
      const options = { ...limits, ...variants?.at(-1)?.options };
      const builder = entry.builder(options);
      writeTo(builder);
      return internalsOf(entry.cursor(builder.finish(), options));
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      refusal ??= new EncodeError('json', error.path, error.reason);
    }
  }
  throw refusal as Error;
}

async function readRecords(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const reader = new RecordReader(source.format.stream!, source.options);
  const entryOf = spelled(source);
  for await (const chunk of source.input.chunks()) {
    reader.push(chunk);
    while (reader.next()) {
      const { cursor, origin } = reader;
      const frame = source.format.tree ? undefined : (cursor as Frame);
      const entry = frame
        ? entryOf((builder) => writeFields(fieldsOf(frame), builder), { frame, origin })
        : cursorEntry(cursor as BaseCursor, source, origin);
      try {
        if (onEntry(entry)) return;
      } catch (error) {
        throw inRecord(error, origin);
      }
    }
    onPause?.();
  }
  reader.finish();
}

function writeFields(fields: FrameFields, builder: Builder): void {
  builder.beginMap();
  for (const [name, value] of Object.entries(fields)) writeScalar(builder.key(name), value);
  builder.end();
}

async function readLines(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const options = { ...source.options, typed: source.flags.typed };
  const entryOf = spelled(source);
  for await (const batch of lines(source.input.chunks(), options)) {
    for (const line of batch) {
      if (onEntry(entryOf((builder) => readJson(line.bytes, builder, options, line), { line: line.line }))) {
        return;
      }
    }
    onPause?.();
  }
}

function readRows(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const entryOf = spelled(source);
  const onRow = (row: Row, table: Table): boolean | void =>
    onEntry(entryOf((builder) => writeRow(row, table, builder), { csv: { row, table }, line: row.line }));
  return readTable(source, onRow, onPause);
}

function writeRow(row: Row, table: Table, builder: Builder): void {
  builder.beginMap();
  table.values(row).forEach((value, i) => writeScalar(builder.key(table.names[i]), value));
  builder.end();
}

async function readDocument(source: Source, onEntry: OnEntry): Promise<void> {
  const { format, flags, options } = source;
  const bytes = await source.whole();
  if (!format.tree) {
    const utf8 = toUtf8(bytes, 'json');
    const onProgress = (offset: number): void =>
      source.input.showProgress((offset / utf8.length) * bytes.length);
    onEntry(
      spelled(source)((builder) => readJson(utf8, builder, { ...options, typed: flags.typed, onProgress })),
    );
    return;
  }
  const { entry, name } = format.tree;
  const binary = format.notation?.compile(textOf(bytes, name), settingsOf(options)) ?? bytes;
  if (format.holds === 'one') {
    const cursor = internalsOf(entry.cursor(binary, options));
    if (!onEntry(cursorEntry(cursor, source))) cursor.expectEnd(cursor.root);
  } else {
    const values = internalsOf(entry.sequence!(binary, options));
    while (values.next()) if (onEntry(cursorEntry(values, source))) return;
  }
}

function textOf(bytes: Uint8Array, format: string): string {
  const utf8 = toUtf8(bytes, format);
  const text = decodeUtf8(utf8, 0, utf8.length);
  if (text !== undefined) return text;
  const bad = findBadUtf8(utf8, 0, utf8.length);
  if (bad >= 0) throw new DecodeError(format, 'malformed', bad, 'the text is not UTF-8 or UTF-16');
  throw new DecodeError(format, 'limit', 0, 'the text is too long for this engine');
}
