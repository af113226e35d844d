// The values of an input in any format, one at a time.
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';
import { copyItem } from '../../core/edit/copy';
import { DecodeError, EncodeError } from '../../core/errors';
import { type Limits, settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import type { Builder } from '../../core/write/api';
import { writeScalar } from '../../core/write/write-value';
import { unguarded } from '../../csv/cells';
import { type FrameFields, fieldsOf } from '../../csv/frame-fields';
import { NumberReader } from '../../csv/numerals';
import { type CsvRow, csvError, readCsv } from '../../csv/reader';
import { SpellingError } from '../../csv/times';
import type { TmframeCursor } from '../../formats/tmframe/cursor';
import { lines } from '../../json/lines';
import { readJson } from '../../json/reader';
import { toUtf8 } from '../../stream/encoding';
import { RecordReader, inRecord } from '../../stream/records';
import { tell } from '../output/terminal';
import type { Source } from './source';
import * as library from '../../formats';
import { compile as compileSpl } from '../../formats/spl/parse';
import { compile as compileStructom } from '../../formats/structom/parse';

/** One value of an input. It is good until the next one comes. */
export interface Entry {
  cursor(): BaseCursor;
  writeTo(builder: Builder): void;
  /** Where the cursor's input starts in the file. */
  readonly origin?: number;
  /** Its line, in a text. */
  readonly line?: number;
  /** What a row of CSV or a frame is made from. */
  readonly csv?: { row: CsvRow; numbers: NumberReader };
  readonly frame?: TmframeCursor;
}

/** Returning `true` stops the reading. `onPause` is called whenever the input may have to be waited for. */
export type OnEntry = (entry: Entry) => boolean | void;

export function readValues(source: Source, onEntry: OnEntry, onPause?: () => void): Promise<void> {
  const { format } = source;
  if (format.stream) return readRecords(source, onEntry, onPause);
  if (format.name === 'jsonl') return readLines(source, onEntry, onPause);
  return format.name === 'csv' ? readRows(source, onEntry) : readDocument(source, onEntry);
}

export function cursorEntry(cursor: BaseCursor, { flags }: Source, origin?: number): Entry {
  // Outside mitmproxy's dialect, bytes are all that a tnetstring has for text.
  const strings = !flags.typed && cursor.settings.dialect !== 'mitmproxy';
  return {
    origin,
    cursor: () => cursor,
    writeTo: (builder) => copyItem(cursor, cursor.item, builder, strings),
  };
}

/** Makes entries of values that are not in a binary format. A cursor reads them as argdata, which holds all of JSON. */
function spelled({ options, flags }: Source): (writeTo: Entry['writeTo'], more?: Partial<Entry>) => Entry {
  const limits = { maxDepth: options.maxDepth, maxDigits: options.maxDigits };
  return (writeTo, more) => ({ ...more, writeTo, cursor: () => holdInAny(writeTo, limits, !!flags.typed) });
}

function holdInAny(writeTo: Entry['writeTo'], limits: Limits, isTyped: boolean): BaseCursor {
  // Typed JSON may have kinds that argdata lacks. They come from one format, which then holds them all.
  const formats = isTyped
    ? [library.argdata, library.structom, library.loads, library.bipf]
    : [library.argdata];
  let refusal;
  for (const format of formats) {
    try {
      const builder = format.builder(format === library.bipf ? { ...limits, dialect: 'tinyssb' } : limits);
      writeTo(builder);
      return internalsOf(format.cursor(builder.finish(), limits));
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
      const frame = source.format.tree ? undefined : (cursor as TmframeCursor);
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

async function readRows(source: Source, onEntry: OnEntry): Promise<void> {
  const { input, flags, options } = source;
  const delimiter = flags.delimiter === 'tab' ? '\t' : flags.delimiter;
  const csv = await readCsv(input.chunks(), { ...options, delimiter, encoding: flags.encoding });
  if (csv.title.length > 0) {
    tell(`${input.name}: passed over the title "${csv.title.join(' ').slice(0, 60)}"`);
  }
  const numbers = new NumberReader(
    flags.decimal && (flags.decimal === 'point' ? '.' : ','),
    csv.delimiter === ';',
  );
  const entryOf = spelled(source);
  for await (const row of csv.rows) {
    try {
      if (
        onEntry(
          entryOf((builder) => writeRow(row, numbers, builder), { csv: { row, numbers }, line: row.line }),
        )
      ) {
        return;
      }
    } catch (error) {
      throw error instanceof SpellingError ? csvError(row.line, error.message) : error;
    }
  }
}

/** An empty cell is null. What is spelled as a number is one, unless a zero or a plus in front marks a code. */
function writeRow({ names, cells }: CsvRow, numbers: NumberReader, builder: Builder): void {
  builder.beginMap();
  cells.forEach((cell, i) => {
    const number = /^\s*[-\u2212]?(0(?!\d)|[1-9])(\S*\d)?\s*$/.test(cell) ? numbers.read(cell) : undefined;
    builder.key(unguarded(names[i]));
    writeScalar(builder, number ?? (cell === '' ? null : unguarded(cell)));
  });
  builder.end();
}

async function readDocument(source: Source, onEntry: OnEntry): Promise<void> {
  const { format, flags, options } = source;
  const bytes = await source.input.whole();
  if (!format.tree) {
    const utf8 = toUtf8(bytes, 'json');
    const onProgress = (offset: number): void =>
      source.input.showProgress((offset / utf8.length) * bytes.length);
    onEntry(
      spelled(source)((builder) => readJson(utf8, builder, { ...options, typed: flags.typed, onProgress })),
    );
  } else if (format.name === 'spl-text') {
    const objects = internalsOf(
      library.spl.sequence(compileSpl(textOf(bytes, 'spl'), settingsOf(options)), options),
    );
    while (objects.next()) if (onEntry(cursorEntry(objects, source))) return;
  } else {
    const binary = format.isText ? compileStructom(textOf(bytes, 'structom'), settingsOf(options)) : bytes;
    const cursor = internalsOf(library[format.tree as 'loads'].cursor(binary, options));
    if (!onEntry(cursorEntry(cursor, source))) cursor.expectEnd(cursor.root);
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
