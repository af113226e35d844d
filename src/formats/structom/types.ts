// The types that a container may carry in the notation, as in `map<str, arr<u32>>`.
import { fitsInteger } from '../../core/bytes/numbers';
import type { TextScanner } from '../../core/bytes/text-scanner';
import { Duration } from '../../core/values/duration';
import { NANOS_PER_MS, Timestamp } from '../../core/values/timestamp';
import { Uuid } from '../../core/values/values';

export interface Type {
  readonly name: string;
  /** The item of an `arr`, or the key and the value of a `map`. */
  readonly children: Type[];
  /** The whole type in its usual spelling. */
  text: string;
}

/** A scalar as it is written: an integer is a `bigint`, and a float a `number`. */
export type Literal = boolean | bigint | number | string | Timestamp | Duration | Uuid;

export const ANY: Type = { name: 'any', children: [], text: 'any' };

const NAME = /(any|bool|[ui](8|16|32|64)|f32|f64|vu?int|bint|str|instN?|dur|uuid|arr|map)\b/y;

/** Throws if the next token needs a schema: `import`, `struct`, `enum`, or the name of a declared type. */
export function refuseDeclared(scanner: TextScanner): void {
  if (scanner.match(/(import|struct|enum|[A-Z]\w*)(?![\w.])/y) === undefined) return;
  throw scanner.error('declarations, structs and enums are not supported', scanner.mark, 'unsupported');
}

/** Reads a type without recursion. `skipSpace` passes over what may stand between two tokens. */
export function readType(scanner: TextScanner, skipSpace: () => void): Type {
  const expect = (token: string): void => {
    skipSpace();
    scanner.expect(token);
  };
  const open: Type[] = [];
  for (;;) {
    skipSpace();
    refuseDeclared(scanner);
    const name = scanner.match(NAME);
    if (name === undefined) throw scanner.unexpected('a type');
    let type: Type = { name, children: [], text: name };
    if (name === 'arr' || name === 'map') {
      // The innermost type may be `arr<u8>`, which is read as bytes and so does not count as a level of nesting.
      scanner.checkDepth(open.length - 1);
      expect('<');
      open.push(type);
      continue;
    }
    for (;;) {
      const outer = open.at(-1);
      if (outer === undefined) return type;
      if (outer.children.push(type) === 1 && outer.name === 'map') break;
      expect('>');
      const [first, second] = outer.children;
      outer.text = outer.name === 'arr' ? `arr<${first.text}>` : `map<${first.text}, ${second.text}>`;
      type = open.pop()!;
    }
    expect(',');
  }
}

/** The value that a literal has under a type, or `undefined` if the type cannot hold it. */
export function fitted(value: Literal, { name }: Type): Literal | undefined {
  if (name !== 'f32' && name !== 'f64') return name === 'any' || holds(name, value) ? value : undefined;
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const float = name === 'f32' ? Math.fround(Number(value)) : Number(value);
  const overflows = Math.abs(float) === Infinity && float !== value;
  return overflows ? undefined : float;
}

function holds(name: string, value: Literal): boolean {
  if (typeof value === 'bigint') {
    if (name === 'vint' || name === 'vuint') return fitsInteger(value, 8, name === 'vint');
    return /^[ui]\d/.test(name) ? fitsInteger(value, +name.slice(1) / 8, name[0] === 'i') : name === 'bint';
  }
  if (value instanceof Timestamp) {
    return name === 'instN' || (name === 'inst' && value.nanos % NANOS_PER_MS === 0n);
  }
  if (value instanceof Duration) return name === 'dur';
  if (value instanceof Uuid) return name === 'uuid';
  return (typeof value === 'string' && name === 'str') || (typeof value === 'boolean' && name === 'bool');
}
