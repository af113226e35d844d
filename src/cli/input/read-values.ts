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
import { readJson } from '../../json/reader';
import { toUtf8 } from '../../core/bytes/encoding';
import { STREAMS } from '../../formats/list';
import { EjsonReader } from '../ejson/read';
import { isJsonFormat } from '../formats';
import { readTable } from '../tables/read-table';
import { RowEntry } from '../tables/row-entries';
import { holdInAny } from './holders';
import { type JsonCursor, copyJson, isJson, lineOf, openJson } from './json-text';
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

export async function readValues(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const read = readerOfRecords(source);
  await (read ? source.upToCut(() => read(source, onEntry, onPause)) : readDocument(source, onEntry));
}

/** There is none for a format that is read whole. */
function readerOfRecords(source: Source): typeof readValues | undefined {
  const { format } = source;
  if (hasRuns(source)) return readRecords;
  if (format.stream) return readFrames;
  if (format.delimiter) return readRows;
  if (format.name === 'ejson') return readExtendedJson;
  return isJsonFormat(format) && format.holds === 'records' ? readTypedJson : undefined;
}

/** The value that a cursor stands on, wherever that is by now. */
export class CursorEntry implements Entry {
  constructor(
    private readonly reader: BaseCursor,
    private readonly source: Source,
    readonly origin?: number,
    /** For a cursor on a copy: the entry that it was made from. */
    private readonly original?: Entry,
  ) {}

  get line(): number | undefined {
    return this.original ? this.original.line : lineOf(this.reader);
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

function readTypedJson(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const options = { ...source.options, typed: true };
  const limits = { maxDepth: options.maxDepth, maxDigits: options.maxDigits };
  const onRecord = (record: Entry): boolean | void => {
    const writeTo = (builder: Builder): void => copyJson(record.cursor() as JsonCursor, builder, options);
    return onEntry({
      writeTo,
      cursor: () => holdInAny(writeTo, limits, true),
      get line() {
        return record.line;
      },
    });
  };
  return readRecords(source, onRecord, onPause);
}

function readExtendedJson(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const reader = new EjsonReader(source.options);
  const onRecord = (record: Entry): boolean | void => {
    let document;
    try {
      document = reader.read(record.cursor() as JsonCursor);
    } catch (error) {
      if (!source.skipped || !(error instanceof DecodeError)) throw error;
      return source.skipped.addRecord(error);
    }
    return onEntry(new CursorEntry(document, source, undefined, record));
  };
  return readRecords(source, onRecord, onPause);
}

function readRows(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  let entry: RowEntry | undefined;
  const onRow = (row: Row, table: Table): boolean | void =>
    onEntry((entry ??= new RowEntry(row, table, source.options)).moveTo(row));
  return readTable(source, onRow, onPause);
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
