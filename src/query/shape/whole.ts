// The word 'unknown': what `value()` gives, unless a map in it has a key twice.
import { toHex } from '../../core/bytes/bytes';
import { type Visitor, isBranch, walk } from '../../core/decode/walk';
import type { BaseCursor } from '../../core/read/cursor';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import type { Value } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { duplicateKey } from './misfit';

export function readWhole(reader: BaseCursor, item: Item): Value {
  if (isBranch(reader, item)) walk(reader, item, new DuplicateFinder(reader));
  return reader.decode(item);
}

/** A container that the walk is inside. */
interface OpenContainer {
  /** What identifies each key so far, if it is a map. */
  readonly keys: Set<string> | undefined;
  /** The index or the key of the current child. */
  step: string | number;
  readonly isKey: boolean;
}

class DuplicateFinder implements Visitor {
  private readonly containers: OpenContainer[] = [];

  constructor(private readonly reader: BaseCursor) {}

  scalar(item: Item, isKey: boolean): void {
    if (isKey) this.addKey(item);
    else this.countElement();
  }

  open({ kind }: Item, isKey: boolean): void {
    this.countElement();
    this.containers.push({ keys: kind === Kind.Map ? new Set() : undefined, step: -1, isKey });
  }

  close(item: Item): void {
    if (this.containers.pop()!.isKey) this.addKey(item);
  }

  private countElement(): void {
    const parent = this.containers.at(-1);
    if (parent !== undefined && parent.keys === undefined) parent.step = (parent.step as number) + 1;
  }

  private addKey(key: Item): void {
    const { reader, containers } = this;
    const map = containers.at(-1)!;
    const [identity, step] = this.identify(key);
    // Tags make keys different, as they do in what `value()` gives.
    const tagged = `${reader.tagsOf(key).join()} ${identity}`;
    map.step = step;
    if (map.keys!.has(tagged)) {
      const path = containers.map((container) => container.step);
      throw duplicateKey(key, path);
    }
    map.keys!.add(tagged);
  }

  /** A text that is the same for equal keys however they are encoded, and the key as a step of a path. */
  private identify(key: Item): [string, string | number] {
    const { reader } = this;
    const { kind } = key;
    const text = reader.tryText(key);
    if (text !== undefined) return [`text ${text}`, text];
    if (kind === Kind.Int || kind === Kind.Float) {
      const value = kind === Kind.Int ? reader.readInt(key) : reader.readFloat(key);
      return [`number ${value}`, Number(value)];
    }
    const name = KIND_NAMES[kind as number];
    const hex =
      kind === Kind.Bytes
        ? toHex(reader.readBytes(key))
        : toHex(reader.buf, Math.min(key.start, key.body), reader.endOf(key));
    return [
      `${name} ${kind === Kind.Bool ? reader.readBool(key) : kind === Kind.Null ? '' : hex}`,
      `(${name})`,
    ];
  }
}
