// The targets of `convert` whose records are flat: TMFRAME and CSV.
import type { Integer } from '../../core/bytes/numbers';
import { readScalar } from '../../core/decode/materialize';
import { EncodeError, InsituError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind, isContainer } from '../../core/values/kind';
import { textCell, unguarded } from '../../csv/cells';
import { EXTRA_FIELDS, FrameWriter, fieldsOf } from '../../csv/frame-fields';
import { NumberReader } from '../../csv/numerals';
import { SpellingError, TimeReader } from '../../csv/times';
import { TmframeBuilder } from '../../formats/tmframe/builder';
import { plainNumber, toJson } from '../../json/writer';
import type { Flags } from '../flags';
import type { Entry } from '../input/read-values';
import { timeOptionsOf } from '../input/source';
import type { Sink } from '../output/sink';
import type { Target } from '../output/targets';
import { harmless } from '../output/terminal';

/** The fields of a map by their keys, or of a list by their numbers from 1. `read` gets the cursor on each. */
function fieldsIn<T>(
  record: BaseCursor,
  format: string,
  read: (cursor: BaseCursor, name: string) => T,
): Map<string, T> {
  const { kind } = record.item;
  if (!isContainer(kind)) {
    throw new EncodeError(format, [], `expected a record of fields, found ${record.kind()}`);
  }
  const fields = new Map<string, T>();
  const cursor = record.clone();
  for (let more = cursor.enter(), i = 1; more; more = cursor.next(), i++) {
    const name = kind === Kind.Map ? cursor.keyString() : String(i);
    if (!fields.has(name)) fields.set(name, read(cursor, name));
  }
  return fields;
}

export function frameTarget(flags: Flags, sink: Sink): Target {
  const builder = new TmframeBuilder();
  const writer = new FrameWriter(builder, new TimeReader(timeOptionsOf(flags)), flags);
  const inJson = new NumberReader('.');
  const valueOf = (cursor: BaseCursor): unknown => cursor.tryText(cursor.item) ?? cursor.value();
  return {
    add(entry) {
      const { frame, csv } = entry;
      if (frame) return sink.write(frame.buf);
      const row = csv?.row.names.map((name, i) => [name, unguarded(csv.row.cells[i])] as const);
      const fields = row ?? fieldsIn(entry.cursor(), 'tmframe', valueOf);
      try {
        writer.write(fields, csv?.numbers ?? inJson);
      } catch (error) {
        if (!(error instanceof InsituError)) throw error;
        const reason = error instanceof EncodeError ? error.reason : error.message;
        throw csv ? new SpellingError(reason) : new EncodeError('tmframe', [], reason);
      }
      sink.write(builder.finish());
      builder.reset();
    },
    finish: () => 0,
  };
}

/** The first record's fields are the columns. Frames have `time` and `value`, and more unless `hasPlainFrames`. */
export function csvTarget(flags: Flags, sink: Sink, hasPlainFrames: boolean): Target {
  const text = (cell: string): string => textCell(sink.isTerminal ? harmless(cell) : cell);
  let names: Set<string> | undefined;
  let changed = 0;

  function lose(name: string, reason: string): void {
    if (!flags.lossy) throw new EncodeError('csv', [name], reason);
    changed++;
  }

  function cellOf(cursor: BaseCursor, name: string): string {
    const { item } = cursor;
    if (item.kind === Kind.Null) return '';
    if (item.kind === Kind.Int || item.kind === Kind.Float) {
      return numberCell(readScalar(cursor, item) as Integer);
    }
    if (isContainer(item.kind)) lose(name, `a cell cannot hold a ${cursor.kind()}`);
    const json = toJson(cursor, { lossy: true });
    return text(json.startsWith('"') ? (JSON.parse(json) as string) : json);
  }

  function frameCells({ frame }: Entry): Map<string, string> {
    const { time, ...fields } = fieldsOf(frame!);
    const cell = (value: Integer | string | null): string =>
      typeof value === 'string' ? text(value) : value === null ? 'NULL' : numberCell(value);
    names ??= header(['time', 'value', ...(hasPlainFrames ? [] : EXTRA_FIELDS)]);
    return new Map(
      Object.entries({ time: time.toString(), ...fields }).map(([name, value]) => [name, cell(value)]),
    );
  }

  function header(columns: string[]): Set<string> {
    sink.line(columns.map(text).join(','));
    return new Set(columns);
  }

  return {
    add(entry) {
      const cells = entry.frame ? frameCells(entry) : fieldsIn(entry.cursor(), 'csv', cellOf);
      names ??= header([...cells.keys()]);
      for (const name of cells.keys()) {
        if (!names.has(name)) lose(name, 'the first record, which sets the columns, has no such field');
      }
      sink.line(Array.from(names, (name) => cells.get(name) ?? '').join(','));
    },
    finish: () => changed,
  };
}

function numberCell(value: Integer): string {
  // A spreadsheet would take -Infinity for a formula.
  return typeof value === 'bigint'
    ? String(value)
    : value === -Infinity
      ? textCell(String(value))
      : plainNumber(value);
}
