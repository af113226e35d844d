// The values of an input in any format, one at a time.
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';
import { copyItem } from '../../core/edit/copy';
import { DecodeError } from '../../core/errors';
import { settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { pump } from '../../core/stream/chunks';
import { inRecord } from '../../core/stream/errors';
import { FrameReader } from '../../core/stream/frame-reader';
import type { Builder } from '../../core/write/api';
import { writeScalar } from '../../core/write/write-value';
import { type Frame, type FrameFields, fieldsOf } from '../../csv/frames/fields';
import type { Table } from '../../csv/table';
import type { Row } from '../../csv/tokenizer';
import { lines } from '../../stream/lines';
import { readJson } from '../../json/reader';
import { toUtf8 } from '../../core/bytes/encoding';
import { STREAMS } from '../../formats/list';
import { readTable } from '../tables/read-table';
import { holdInAny } from './holders';
import { copyJson, isJson, lineOf, openJson } from './json-text';
import { hasRuns, readRuns } from './runs';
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
  if (hasRuns(source)) return readRecords(source, onEntry, onPause);
  if (format.stream) return readFrames(source, onEntry, onPause);
  if (format.name === 'jsonl') return readTypedLines(source, onEntry, onPause);
  return format.delimiter ? readRows(source, onEntry, onPause) : readDocument(source, onEntry);
}

/** The value that a cursor stands on, wherever that is by now. */
export class CursorEntry implements Entry {
  constructor(
    private readonly reader: BaseCursor,
    private readonly source: Source,
    readonly origin?: number,
  ) {}

  get line(): number | undefined {
    return lineOf(this.reader);
  }

  cursor(): BaseCursor {
    return this.reader;
  }

  writeTo(builder: Builder): void {
    const { reader } = this;
    if (isJson(reader)) return copyJson(reader, builder);
    // Where bytes serve as text, it takes a dialect to tell the two apart.
    copyItem(reader, reader.item, builder, !this.source.flags.typed && !reader.settings.dialect);
  }
}

/** Makes entries of values that are not in a binary format. A cursor reads them in one that holds them. */
function heldEntries({
  options,
  flags,
}: Source): (writeTo: Entry['writeTo'], more?: Partial<Entry>) => Entry {
  const limits = { maxDepth: options.maxDepth, maxDigits: options.maxDigits };
  return (writeTo, more) => ({ ...more, writeTo, cursor: () => holdInAny(writeTo, limits, !!flags.typed) });
}

function readRecords(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const onRun = (cursor: BaseCursor, origin: number): boolean => {
    const entry = new CursorEntry(cursor, source, origin);
    for (; cursor.next(); cursor.moveTo(cursor.root)) if (onEntry(entry)) return true;
    return false;
  };
  return readRuns(source, onRun, onPause);
}

async function readFrames(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const frames = new FrameReader(STREAMS[source.format.stream!], source.options);
  const entryOf = heldEntries(source);
  for await (const reader of pump(source.input.chunks(), frames)) {
    while (reader.next()) {
      const { origin } = reader;
      const frame = reader.cursor as Frame;
      try {
        if (onEntry(entryOf((builder) => writeFields(fieldsOf(frame), builder), { frame, origin }))) return;
      } catch (error) {
        throw inRecord(error, origin);
      }
    }
    onPause?.();
  }
}

function writeFields(fields: FrameFields, builder: Builder): void {
  builder.beginMap();
  for (const [name, value] of Object.entries(fields)) writeScalar(builder.key(name), value);
  builder.end();
}

async function readTypedLines(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const options = { ...source.options, typed: true };
  const entryOf = heldEntries(source);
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
  const entryOf = heldEntries(source);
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
    const writeTo = (builder: Builder): void =>
      readJson(utf8, builder, { ...options, typed: flags.typed, onProgress });
    onEntry(flags.typed ? heldEntries(source)(writeTo) : { writeTo, cursor: () => openJson(utf8, options) });
    return;
  }
  const { entry, name } = format.tree;
  const binary = format.notation?.compile(textOf(bytes, name), settingsOf(options)) ?? bytes;
  if (format.holds === 'one') {
    const cursor = internalsOf(entry.cursor(binary, options));
    if (!onEntry(new CursorEntry(cursor, source))) cursor.expectEnd(cursor.root);
  } else {
    const values = internalsOf(entry.sequence!(binary, options));
    while (values.next()) if (onEntry(new CursorEntry(values, source))) return;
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
