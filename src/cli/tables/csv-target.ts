// Records as a table, for `convert` and for `--to csv`.
import { readScalar } from '../../core/decode/materialize';
import { EncodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind, isContainer } from '../../core/values/kind';
import type { Cell } from '../../csv/column';
import { type Frame, EXTRA_FIELDS, fieldsOf } from '../../csv/frames/fields';
import type { TableStyle } from '../../csv/table';
import { TableWriter, type WriterOptions } from '../../csv/writer';
import { JsonOutput } from '../../json/output';
import { isUndefined } from '../../json/undefined';
import { plainNumber } from '../../json/writer';
import { Failure } from '../failure';
import type { Flags } from '../flags';
import type { Format } from '../formats';
import type { Entry } from '../input/read-values';
import { PlainJsonWriter } from '../output/plain-json';
import type { Sink } from '../output/sink';
import type { Target } from '../output/targets';
import { counted, harmless, tell } from '../output/terminal';
import { fieldsIn } from './fields';

export interface CsvOptions {
  /** Writes a list or a map as its JSON, and drops a field that has no column, where it would refuse. */
  lossy?: boolean;
  /** The names of the columns. By default they are the fields of the first record. */
  columns?: readonly string[];
  /** Whether a time and a value say all about every frame. */
  hasPlainFrames?: boolean;
  /** For a table that is edited. It is a function because the style is known only once the reading has begun. */
  styleToKeep?: () => TableStyle | undefined;
}

/** The flags for a table that is written. `--delimiter` and `--no-header` are for the input, if that is a table. */
export function outputFlags(flags: Flags, inputs: readonly Format[]): Flags {
  const readsTable = inputs.some(({ delimiter }) => delimiter);
  return readsTable ? { ...flags, delimiter: undefined, 'no-header': undefined } : flags;
}

export class CsvTarget implements Target {
  private table: { names: Set<string>; writer: TableWriter } | undefined;
  private changed = 0;
  private readonly isTerminal: boolean;
  /** For the cells that are neither text, numbers nor booleans. */
  private readonly pieces: Uint8Array[] = [];
  private readonly json = new JsonOutput((bytes) => this.pieces.push(bytes));
  private readonly jsonWriter = new PlainJsonWriter(this.json, { lossy: true });

  /** `flags` are those that `outputFlags` gives. */
  constructor(
    private readonly format: Format,
    private readonly sink: Sink,
    private readonly flags: Flags,
    private readonly options: CsvOptions,
  ) {
    this.isTerminal = sink.isTerminal;
  }

  add(entry: Entry): void {
    const { frame } = entry;
    this.addRow(frame ? this.frameCells(frame) : fieldsIn(entry.cursor(), this.format.name, this.cellOf));
  }

  /** The value under the cursor, for the column of this name. */
  readonly cellOf = (cursor: BaseCursor, name: string): Cell => {
    const { item } = cursor;
    const { kind } = item;
    if (
      kind === Kind.Null ||
      kind === Kind.Bool ||
      kind === Kind.Int ||
      kind === Kind.Float ||
      kind === Kind.String
    ) {
      this.jsonWriter.countTags(cursor, item);
      return readScalar(cursor, item, true) as Cell;
    }
    if (isUndefined(cursor, item)) return null;
    if (isContainer(kind)) this.lose([name], `a cell cannot hold a ${cursor.kind()}`);
    this.jsonWriter.write(cursor);
    this.json.flush();
    const json = Buffer.concat(this.pieces.splice(0)).toString();
    return json.startsWith('"') ? (JSON.parse(json) as string) : /^\d+$/.test(json) ? BigInt(json) : json;
  };

  addRow(cells: ReadonlyMap<string, Cell>): void {
    const { names, writer } = (this.table ??= this.begin(this.options.columns ?? [...cells.keys()])) ?? {};
    if (!names || !writer) return this.lose([], 'the first record, which sets the columns, has no fields');
    for (const name of cells.keys()) {
      if (!names.has(name)) this.lose([name], 'the first record, which sets the columns, has no such field');
    }
    writer.add(Array.from(names, (name) => this.shown(cells.get(name) ?? null)));
  }

  finish(): number {
    const header = this.options.styleToKeep?.()?.header;
    if (header && !this.table) (this.table = this.begin(header))?.writer.addHeaderAlone();
    const guarded = this.table?.writer.guardedCells ?? 0;
    if (guarded > 0) {
      tell(
        `put an apostrophe before ${counted(guarded, 'cell')} that a spreadsheet would take for a formula or a number ` +
          '(--no-formula-guard writes the text as it is)',
      );
    }
    this.jsonWriter.tellOfTags();
    return this.changed;
  }

  private begin(names: readonly string[]): CsvTarget['table'] {
    const { flags, format, sink } = this;
    if (names.length === 0) return undefined;
    const style = this.options.styleToKeep?.();
    const options: WriterOptions = {
      delimiter: style?.delimiter ?? flags.delimiter ?? format.delimiter!,
      hasHeader: style ? !!style.header : !flags['no-header'],
      guardsFormulas: !flags['no-formula-guard'],
      spell: style?.hasDecimalComma ? (value) => plainNumber(value).replace('.', ',') : plainNumber,
      onNote: tell,
    };
    const header = names.map((name) => this.shown(name));
    return { names: new Set(names), writer: new TableWriter(header, (row) => sink.line(row), options) };
  }

  private frameCells(frame: Frame): Map<string, Cell> {
    const { time, value, ...more } = fieldsOf(frame);
    return new Map<string, Cell>([
      ['time', time.toString()],
      ['value', value === null ? 'NULL' : (value ?? null)],
      ...(this.options.hasPlainFrames ? [] : EXTRA_FIELDS).map((name) => [name, more[name] ?? null] as const),
    ]);
  }

  private shown<T extends Cell>(cell: T): T | string {
    return this.isTerminal && typeof cell === 'string' ? harmless(cell) : cell;
  }

  private lose(path: string[], reason: string): void {
    if (!this.options.lossy) throw new EncodeError(this.format.name, path, reason);
    this.changed++;
  }
}

/** Spreadsheets have no more columns than this. Records with more names between them have data in their keys. */
const MOST_COLUMNS = 16_384;

/** Writes nothing, and gathers the names of the fields of all records, in the order in which they first come. */
export function columnTarget(format: Format, names: Set<string>): Target {
  let most = MOST_COLUMNS;
  return {
    add(entry) {
      const fields = fieldsIn(entry.cursor(), format.name, () => null);
      for (const name of fields.keys()) names.add(name);
      if (names.size <= (most = Math.max(most, fields.size))) return;
      throw new TooManyColumns(
        `the records have more than ${most} different keys, which is too many for a table`,
      );
    },
    finish: () => 0,
  };
}

export class TooManyColumns extends Failure {}
