// A shape's `columns`. The records are read by a twin of the shape whose maps build no objects: each appends the
// values of its fields to their columns.
import { Field, MapShape, ShapeNode } from './node';
import type { Judge } from './judge';
import { NumberColumn } from './number-column';
import { Word } from './words';

/** The values of one leaf of a shape, as they are gathered. */
class LeafColumn {
  /** Takes the place of `values` for a leaf that is always a number. */
  readonly numbers: NumberColumn | undefined;
  private values: unknown[] = [];

  constructor(
    /** The keys that lead to the leaf from a record. */
    readonly keys: readonly string[],
    private readonly node: ShapeNode,
    /** Whether the leaf, or a map around it, is optional. */
    mayBeMissing: boolean,
  ) {
    const { words, schema } = node;
    const isNumber = words.length > 0 && words.every((word) => word === Word.Number || word === Word.Int);
    this.numbers = isNumber && !mayBeMissing && !schema ? new NumberColumn() : undefined;
  }

  /** `undefined` stands for a value that is missing. */
  add(value: unknown): void {
    if (this.numbers === undefined) this.values.push(value);
    else this.numbers.add(value as number);
  }

  /** The finished column. Its schemas have yet to judge it, and its missing values are still `undefined`. */
  take(): Float64Array | unknown[] {
    const column = this.numbers?.take() ?? this.values;
    this.values = [];
    return column;
  }

  complete(values: unknown[], judge: Judge): void {
    const { node, keys } = this;
    for (let row = 0; row < values.length; row++) {
      if (values[row] === undefined) values[row] = null;
      else if (node.hasSchema) values[row] = judge.judgeUnder([row, ...keys], node, values[row]) ?? null;
    }
  }
}

/** A map of a record, whose fields are columns or further such maps. */
class RowShape extends MapShape {
  override readonly numberColumns: readonly NumberColumn[] | undefined;

  constructor(
    fields: readonly Field[],
    /** For each field: the column that its value goes to, unless it is a map. */
    private readonly own: readonly (LeafColumn | undefined)[],
    /** For each field: all the columns that it or its maps have. */
    private readonly within: readonly LeafColumn[][],
  ) {
    super(fields);
    const numbers = own.flatMap((column) => column?.numbers ?? []);
    this.numberColumns = numbers.length === fields.length && numbers.length > 0 ? numbers : undefined;
  }

  override finish(): true | undefined {
    const { fields, own } = this;
    for (let i = 0; i < fields.length; i++) {
      const { value, isOptional } = fields[i];
      if (value === undefined && !isOptional) return undefined;
      if (value === undefined || (value === null && isOptional)) {
        for (const column of this.within[i]) column.add(undefined);
      } else own[i]?.add(value);
    }
    for (let i = 0; i < fields.length; i++) fields[i].value = undefined;
    return true;
  }
}

/** Whether a node is a map of named fields, and so no leaf. */
const isRow = ({ map, schema }: ShapeNode): boolean => map !== undefined && map.rest === undefined && !schema;

export type Columns = Record<string, Float64Array | unknown[]>;

/** Reads lists of one kind of record as columns. */
export class Table {
  /** The node that reads the list of records. */
  readonly list: ShapeNode;
  private readonly columns: LeafColumn[] = [];

  constructor(private readonly record: ShapeNode) {
    if (!isRow(record)) this.columns.push(new LeafColumn([], record, false));
    this.list = new ShapeNode({ element: isRow(record) ? this.rowOf(record.map!, [], false) : record });
  }

  private rowOf({ fields }: MapShape, keys: readonly string[], mayBeMissing: boolean): ShapeNode {
    const { columns } = this;
    const own: (LeafColumn | undefined)[] = [];
    const within: LeafColumn[][] = [];
    const twins = fields.map(({ name, node, isOptional }) => {
      const [first, path, isLoose] = [columns.length, [...keys, name], mayBeMissing || isOptional];
      const column = isRow(node) ? undefined : new LeafColumn(path, node, isLoose);
      if (column !== undefined) columns.push(column);
      const twin = column === undefined ? this.rowOf(node.map!, path, isLoose) : node;
      own.push(column);
      within.push(columns.slice(first));
      return new Field(name, twin, isOptional);
    });
    return new ShapeNode({ map: new RowShape(twins, own, within) });
  }

  /** Drops the rows of a read that failed or gave up. */
  clear(): void {
    for (const column of this.columns) column.take();
  }

  /** The columns of the read that gave `records`. */
  finish(records: unknown[], judge: Judge): Columns {
    const { columns, record } = this;
    if (record.schema !== undefined) {
      return columnsOfResults(judge.judge(this.list, records) as unknown[], record);
    }
    if (!isRow(record)) for (const value of records) columns[0].add(value);
    // All are taken before any schema runs, since a schema may use this same shape.
    const taken = columns.map((column) => column.take());
    taken.forEach((values, i) => Array.isArray(values) && columns[i].complete(values, judge));
    return Object.fromEntries(columns.map(({ keys }, i) => [pathText(keys), taken[i]]));
  }
}

/** A schema's results may be anything, so their columns are just their keys. */
function columnsOfResults(results: unknown[], { map }: ShapeNode): Columns {
  const records = results as Record<string, unknown>[];
  if (records.some((it) => typeof it !== 'object' || it === null || Array.isArray(it))) {
    return { '': results };
  }
  const names = new Set(records.length === 0 ? map?.fields.map(({ name }) => name) : []);
  for (const record of records) for (const name of Object.keys(record)) names.add(name);
  const columnOf = (name: string): unknown[] =>
    records.map((it) => (Object.hasOwn(it, name) ? (it[name] ?? null) : null));
  return Object.fromEntries([...names].map((name) => [pathText([name]), columnOf(name)]));
}

/** The text that `parsePath` reads as these keys: `properties.mag`, `Major Genre`, or `["http.status"]`. */
function pathText(keys: readonly string[]): string {
  const steps = keys.map((key) => (/^$|^\/|[.[\]"]/.test(key) ? `[${JSON.stringify(key)}]` : `.${key}`));
  return steps.join('').replace(/^\./, '');
}
