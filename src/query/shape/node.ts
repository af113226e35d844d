// A compiled shape is a tree of nodes. Each says what one value may be, and what to build from it.
import { RepeatingKeySet } from '../../core/search/key-set';
import { Step } from '../../core/search/step';
import { defineProperty } from '../../core/values/properties';
import { objectMaker } from '../../core/values/object-maker';
import { SHARED_SITE, assignAt, takeSite } from './assign';
import type { NumberColumn } from './number-column';
import type { StandardProps } from './standard';
import { Word, readyKindsOf } from './words';

/** What a node accepts. A value that is no list with an `element`, and no map with a `map`, must fit a word. */
export interface NodeParts {
  readonly words?: readonly Word[];
  readonly element?: ShapeNode;
  readonly map?: MapShape;
  /** The Standard Schema that judges the value once it has been built. */
  readonly schema?: StandardProps;
}

export class ShapeNode {
  readonly words: readonly Word[];
  readonly element: ShapeNode | undefined;
  readonly map: MapShape | undefined;
  readonly schema: StandardProps | undefined;
  /** Whether this node or any below it has a schema. */
  readonly hasSchema: boolean;
  /** How many containers lie inside one another in the node, at most. */
  readonly height: number;
  /** One bit for each kind of value that the words take as it stands. See `readyKindsOf`. */
  readonly readyKinds: number;

  constructor({ words = [], element, map, schema }: NodeParts) {
    this.words = words;
    this.element = element;
    this.map = map;
    this.schema = schema;
    this.readyKinds = readyKindsOf(words);
    const children = [element, map?.rest, ...(map?.fields ?? []).map(({ node }) => node)];
    this.hasSchema = schema !== undefined || children.some((child) => child?.hasSchema);
    this.height = children.reduce((most, child) => Math.max(most, child ? child.height + 1 : 0), 0);
  }
}

/** The node of the word `'unknown'`. */
export const UNKNOWN = /* @__PURE__ */ new ShapeNode({ words: [Word.Unknown] });

/** One named key of a map. */
export class Field {
  /**
   * What has been read under this key in the current map; `undefined` until then. One place is enough, since a
   * node never lies inside itself and no code of the user runs during a read.
   */
  value: unknown = undefined;
  /** Whether assignment adds the property. It does not for `__proto__`, nor for `toString` if that is frozen. */
  readonly isAssignable: boolean;
  readonly name: string;
  /** Which of the assignments in assign.ts adds the property. */
  site = SHARED_SITE;

  constructor(
    name: string,
    readonly node: ShapeNode,
    /** Whether the key may be missing, or its value null. */
    readonly isOptional: boolean,
  ) {
    // A name that has been a property is the engine's own copy, which it need not look up at each assignment.
    [this.name] = Object.keys({ [name]: 0 });
    this.isAssignable = !(name in Object.prototype);
  }
}

/** The keys that a node reads from a map. */
export class MapShape {
  /** The fields, as the formats' searches for several keys take them. */
  readonly keys: RepeatingKeySet<Field>;
  private readonly Result = objectMaker();
  /** How many more objects it must build before its fields get assignments of their own. */
  private untilHot = 1000;

  constructor(
    readonly fields: readonly Field[],
    /** The node for every other key. Without it, those keys are passed over. */
    readonly rest?: ShapeNode,
  ) {
    const steps = fields.map(({ name }) => new Step(name));
    this.keys = new RepeatingKeySet(steps, fields);
  }

  /** For a record of `columns` that has only numbers: the column of each field. */
  readonly numberColumns: readonly NumberColumn[] | undefined = undefined;

  /** Forgets the values of a map whose read failed. */
  clear(): void {
    for (const field of this.fields) field.value = undefined;
  }

  /** The first field that must be there and has no value. */
  missingField(): Field | undefined {
    return this.fields.find(({ value, isOptional }) => value === undefined && !isOptional);
  }

  /**
   * Moves the values of the fields into an object, in the order of the shape. Returns `undefined` if a field
   * is missing, which `missingField` then names.
   */
  finish(): unknown {
    const { fields } = this;
    if (this.untilHot > 0 && --this.untilHot === 0) for (const field of fields) field.site = takeSite();
    const result: Record<string, unknown> = new this.Result();
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const { value } = field;
      if (value !== undefined) {
        if (field.isAssignable) assignAt(field.site, result, field.name, value);
        else defineProperty(result, field.name, value);
      } else if (!field.isOptional) return undefined;
    }
    for (let i = 0; i < fields.length; i++) fields[i].value = undefined;
    return result;
  }
}
