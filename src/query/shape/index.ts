import { ShapeError } from '../../core/errors';
import { tooLarge } from '../../core/decode/materialize';
import type { Cursor } from '../../core/read/api';
import type { BaseCursor } from '../../core/read/cursor';
import { validateDocument } from '../../core/read/document';
import { internalsOf } from '../../core/read/internals';
import { Kind, isContainer } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { FORMAT as JSON_FORMAT } from '../../formats/json/wire';
import { isBeforeSequence } from '../children';
import { type Columns, Table } from './columns';
import { compile, nodesOfShapes } from './compile';
import { readItems } from './item-route';
import { planOf } from './json-plan';
import { readByKernel } from './json-route';
import { Misfit } from './misfit';
import type { ShapeNode } from './node';
import { Judge } from './judge';
import type { CheckedSpec, ColumnsOf, Infer, Shape } from './types';

export type { StandardSchema } from './standard';
export type { Infer, Shape } from './types';

/**
 * Names the fields that a program wants. Reading the shape builds those fields as plain, typed objects, and
 * nothing else. Make a shape once, and read it from any number of cursors, of any tree format.
 *
 * @example
 * const Quake = shape({ id: 'string', properties: { mag: 'number | null', 'alert?': 'string' } });
 * const { features } = shape({ features: [Quake] }).read(json.cursor(body));
 *
 * @throws InsituError if the spec is not valid, for example if a word is misspelt.
 */
export function shape<const Spec extends Checked, Checked = CheckedSpec<Spec>>(
  spec: Spec,
): Shape<Infer<Spec>, ColumnsOf<Spec>>;
// TypeScript 5.0 keeps the literals of an argument only if its type is `Spec` itself, so the check is a constraint.
export function shape(spec: unknown): Shape<unknown, Columns> {
  const node = compile(spec);
  const values = new NodeReader(node);
  let table: Table | undefined;
  let records: NodeReader | undefined;
  const made: Shape<unknown, Columns> = {
    read(cursor: Cursor): unknown {
      const reader = internalsOf(cursor);
      const value = values.read(reader);
      return node.hasSchema ? judgeOf(reader).judge(node, value) : value;
    },
    columns(cursor: Cursor): Columns {
      const reader = internalsOf(cursor);
      table ??= new Table(node);
      records ??= new NodeReader(table.list, table);
      return table.finish(records.read(reader) as unknown[], judgeOf(reader));
    },
  };
  nodesOfShapes.set(made, node);
  return made;
}

/** Builds the values of one node by the fastest route that a cursor allows. Schemas judge them afterwards. */
class NodeReader {
  /** Made on the first read of JSON. */
  private plan: Uint8Array | null | undefined = undefined;

  constructor(
    private readonly node: ShapeNode,
    /** What the node writes its values to, if it builds no objects. */
    private readonly table?: Table,
  ) {}

  read(reader: BaseCursor): unknown {
    const { item } = reader;
    const isJson = reader.format === JSON_FORMAT;
    const isDocument = item.depth === 0 && reader.rootKind === RootKind.Value;
    try {
      let value = isJson ? this.readByKernel(reader) : undefined;
      if (value === undefined) {
        if (isJson) checkEveryByte(reader, isDocument);
        value = readItems(reader, this.node);
      }
      if (isDocument) reader.expectEnd(item);
      return value;
    } catch (error) {
      this.table?.clear();
      if (error instanceof Misfit) throw new ShapeError(error.path, error.offset, error.message);
      throw tooLarge(reader, item, error);
    }
  }

  private readByKernel(reader: BaseCursor): unknown {
    const plan = this.plan === undefined ? (this.plan = planOf(this.node)) : this.plan;
    if (plan === null || !(isContainer(reader.item.kind) || isBeforeSequence(reader))) return undefined;
    const value = readByKernel(reader, this.node, plan);
    if (value === undefined) this.table?.clear();
    return value;
  }
}

/** Throws what `validate` would. So damage anywhere in the value is reported before any misfit. */
function checkEveryByte(reader: BaseCursor, isDocument: boolean): void {
  if (reader.item.kind === Kind.None) validateDocument(reader.clone());
  else if (isDocument) validateDocument(reader);
  else reader.check();
}

function judgeOf(reader: BaseCursor): Judge {
  return new Judge((path) => offsetOf(reader.clone(), path));
}

/** Where a path leads from the cursor, or as far along it as there are values. This moves the cursor. */
function offsetOf(cursor: BaseCursor, path: readonly (string | number)[]): number {
  for (const step of path) {
    if (cursor.item.kind === Kind.None) for (let i = 0; i <= Number(step) && cursor.next(); i++);
    else if (!(typeof step === 'number' ? cursor.at(step) : cursor.find(step))) break;
  }
  return cursor.start();
}
