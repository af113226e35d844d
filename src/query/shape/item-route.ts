// Reads a shape from the items of a cursor. This is the general code: it works on every format, and words the errors.
import { TextWindow } from '../../core/bytes/text-window';
import type { BaseCursor } from '../../core/read/cursor';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import { addProperty } from '../../core/values/properties';
import type { KeyVisitor } from '../../core/wire/contract';
import type { Item } from '../../core/wire/item';
import { childrenOf } from '../children';
import { Misfit, duplicateKey, under } from './misfit';
import { type Field, type MapShape, type ShapeNode, UNKNOWN } from './node';
import { WORD_NAMES, Word, describeMisfit, readWords } from './words';

/** Reads the value under the cursor, or the values of a sequence that has not moved. Throws a `Misfit`. */
export function readItems(reader: BaseCursor, node: ShapeNode): unknown {
  const { item } = reader;
  const route = new ItemRoute(reader);
  if (item.kind !== Kind.None) return route.value(item, node);
  const { parent, child, first } = childrenOf(reader);
  if (node.words.find((word) => word === Word.Cursor || word === Word.Unknown) === Word.Cursor) {
    return reader.clone();
  }
  const element = elementOfSequence(node);
  if (element !== undefined) return route.list(parent, first, child, element);
  const reason = `expected ${expectedBy(node)}, found a sequence: call next() to read one of its values`;
  throw new Misfit(reason, item.start);
}

/** A sequence counts as a list, which `'unknown'` takes too. */
function elementOfSequence(node: ShapeNode): ShapeNode | undefined {
  return node.element ?? (node.words.includes(Word.Unknown) ? UNKNOWN : undefined);
}

function expectedBy({ words, element, map }: ShapeNode): string {
  const names = words.map((word) => WORD_NAMES[word as number]);
  return map ? 'map' : element ? 'list' : names.join(', ').replace(/, (?=\w+$)/, ' or ');
}

class ItemRoute implements KeyVisitor<Field> {
  private readonly texts: TextWindow;
  private readonly hasTags: boolean;

  constructor(private readonly reader: BaseCursor) {
    this.texts = new TextWindow(reader.buf, reader.view, reader.size);
    this.hasTags = reader.hasTags;
  }

  value(item: Item, node: ShapeNode): unknown {
    const { reader } = this;
    const { kind } = item;
    if ((node.readyKinds >> kind) & 1 && !(this.hasTags && reader.isTagged(item))) {
      if (kind === Kind.String) return this.text(item);
      if (kind === Kind.Float) return reader.readFloat(item);
      if (kind === Kind.Null) return null;
      const integer = kind === Kind.Int ? reader.readInt(item) : undefined;
      if (typeof integer === 'number') return integer;
    }
    return this.anyValue(item, node);
  }

  private anyValue(item: Item, node: ShapeNode): unknown {
    const { reader } = this;
    const { kind } = item;
    const { map, element, words } = node;
    if (kind === Kind.Map && map !== undefined) {
      return map.rest === undefined ? this.record(item, map) : this.dictionary(item, map, map.rest);
    }
    if (kind === Kind.List && element !== undefined) {
      return this.list(item, item.body, reader.below(item), element);
    }
    const value = readWords(reader, item, words);
    if (value !== undefined) return value;
    throw new Misfit(
      `expected ${expectedBy(node)}, found ${describeMisfit(reader, item, words)}`,
      item.start,
    );
  }

  private text(item: Item): string {
    const { reader } = this;
    const isInPlace = reader.payloadOf(item) === reader.buf;
    return (isInPlace ? this.texts.read(item.body, item.bodyEnd) : undefined) ?? reader.readText(item);
  }

  list(list: Item, first: number, child: Item, element: ShapeNode): unknown[] {
    const { reader } = this;
    const values: unknown[] = [];
    try {
      for (let more = reader.readEntry(list, first, 0, child); more; more = reader.advance(child)) {
        values.push(this.value(child, element));
      }
    } catch (error) {
      throw under(values.length, error);
    }
    return values;
  }

  /** Reads the named fields in one walk, which goes on to the map's end in case one comes again. */
  private record(map: Item, shape: MapShape): unknown {
    const { reader } = this;
    const { keys } = shape;
    const child = reader.below(map);
    try {
      const rest = reader.visitKeys(map, keys, child, this);
      // The general code goes on from wherever the format's fast search has stopped.
      for (
        let more = rest !== map.end && reader.readEntry(map, rest, 0, child);
        more;
        more = reader.advance(child)
      ) {
        const which = reader.whichKey(child.key!, keys);
        if (which >= 0) this.found(keys.targets[which], child);
      }
      return shape.finish() ?? throwMissing(map, shape.missingField()!);
    } catch (error) {
      shape.clear();
      throw error;
    }
  }

  found(field: Field, item: Item): void {
    if (field.value !== undefined) throw duplicateKey(item, [field.name]);
    field.value = this.entry(item, field.name, field.node, field.isOptional);
  }

  private entry(item: Item, name: string, node: ShapeNode, isOptional: boolean): unknown {
    try {
      return isOptional && item.kind === Kind.Null ? null : this.value(item, node);
    } catch (error) {
      throw under(name, error);
    }
  }

  /** Reads every entry of a map, in the order of the input. */
  private dictionary(map: Item, { fields, keys }: MapShape, rest: ShapeNode): unknown {
    const { reader } = this;
    const child = reader.below(map);
    const result: Record<string, unknown> = {};
    for (let more = reader.readEntry(map, map.body, 0, child); more; more = reader.advance(child)) {
      const key = child.key!;
      const name = key.kind === Kind.String ? this.text(key) : reader.tryText(key);
      if (name === undefined) {
        throw new Misfit(
          `expected keys of text, found a key of kind ${KIND_NAMES[key.kind as number]}`,
          key.start,
        );
      }
      if (Object.hasOwn(result, name)) throw duplicateKey(child, [name]);
      const field = fields.length > 0 ? (fields[reader.whichKey(key, keys)] as Field | undefined) : undefined;
      addProperty(result, name, this.entry(child, name, field?.node ?? rest, field?.isOptional ?? false));
    }
    const missing = fields.find(({ name, isOptional }) => !isOptional && !Object.hasOwn(result, name));
    return missing === undefined ? result : throwMissing(map, missing);
  }
}

function throwMissing(map: Item, { name, node }: Field): never {
  const expected = node.schema || node.words.includes(Word.Unknown) ? 'a value' : expectedBy(node);
  throw new Misfit(`expected ${expected}, but the key is missing`, map.start, [name]);
}
