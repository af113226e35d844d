// From the spec that a user writes to the nodes that read it.
import { InsituError, describePath, quote } from '../../core/errors';
import { describe } from '../../core/values/describe';
import { nodeOfSchema } from './json-schema';
import { Field, MapShape, ShapeNode } from './node';
import { standardPropsOf } from './standard';
import { WORD_NAMES, type Word } from './words';

/** Reading recurses once for each level of a shape. This also ends a spec that contains itself. */
const MOST_DEPTH = 256;

/** The node of each shape, so that one shape can be part of another. */
export const nodesOfShapes = /* @__PURE__ */ new WeakMap<object, ShapeNode>();

/** `path` leads to the spec from the top one, for errors. */
export function compile(spec: unknown, path: readonly (string | number)[] = []): ShapeNode {
  const fail = (reason: string): InsituError => new InsituError(`shape: ${reason} at ${describePath(path)}`);
  const known = nodesOfShapes.get(spec as object);
  if (path.length + (known?.height ?? 0) > MOST_DEPTH) {
    throw fail(`the spec is more than ${MOST_DEPTH} levels deep`);
  }
  if (known !== undefined) return known;

  if (typeof spec === 'string') {
    const words = spec.split('|').map((part): Word => {
      const word = (WORD_NAMES as readonly string[]).indexOf(part.trim());
      if (word < 0) throw fail(`expected one of ${WORD_NAMES.join(', ')}, found ${quote(part.trim())}`);
      return word;
    });
    return new ShapeNode({ words });
  }
  const schema = standardPropsOf(spec);
  if (schema !== undefined) return nodeOfSchema(schema);
  if (Array.isArray(spec)) {
    if (spec.length !== 1) {
      throw fail(`expected a list of one spec, for all the elements, found ${spec.length}`);
    }
    return new ShapeNode({ element: compile(spec[0], [...path, 0]) });
  }
  if (!isPlainObject(spec)) {
    throw fail(
      `expected words, [spec], { key: spec }, a shape or a Standard Schema, found ${describe(spec)}`,
    );
  }

  const fields: Field[] = [];
  const names = new Set<string>();
  let rest: ShapeNode | undefined;
  for (const [key, value] of Object.entries(spec)) {
    const node = compile(value, [...path, key]);
    if (key === '*') {
      rest = node;
      continue;
    }
    const [name, isOptional] = parseKey(key);
    if (names.has(name)) throw fail(`the key ${quote(name)} is named twice`);
    names.add(name);
    fields.push(new Field(name, node, isOptional));
  }
  return new ShapeNode({ map: new MapShape(fields, rest) });
}

/** A last `?` makes a key optional. A backslash makes that `?`, or a lone `*`, an ordinary character. */
function parseKey(key: string): [name: string, isOptional: boolean] {
  const isOptional = key.endsWith('?') && !key.endsWith('\\?');
  const name = isOptional ? key.slice(0, -1) : key;
  return [name === '\\*' ? '*' : name.replace(/\\\?$/, '?'), isOptional];
}

/** This holds across realms, where a comparison with `Object.prototype` would not. */
function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
