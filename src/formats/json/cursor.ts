// Searching and skipping in JSON, by its marks. The text that is passed over is checked only for what could lead
// to a wrong value: a string that is not closed on its line, brackets that do not match, and comments.
import { Ascii } from '../../core/bytes/ascii';
import type { Input } from '../../core/bytes/bytes';
import { encodeLongText } from '../../core/bytes/utf8';
import type { Cursor } from '../../core/read/api';
import type { KeySet } from '../../core/search/key-set';
import type { CompiledPath } from '../../core/search/path';
import type { Step } from '../../core/search/step';
import { Kind, isContainer } from '../../core/values/kind';
import type { KeyVisitor } from '../../core/wire/contract';
import { Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { isSoundJson } from './check';
import { Hopped, hopToNextMap, hopToKey, nextCandidate } from './hop';
import { Link } from './marks';
import { JsonReader } from './reader';
import { findOpening } from './strings';
import { type Structure, type Text, sharedStructure } from './structure';

/** A cursor on JSON, which can also be reset onto a string. */
export interface TextCursor extends Cursor {
  /** Back to the top, or onto other bytes or another string. */
  reset(input?: Input | string): this;
}

let lastInputId = 0;

/** For a container, `Item.formatNote` is a guess at the number of its mark. The guess is checked before each use. */
export class JsonCursor extends JsonReader implements Text {
  inputId = ++lastInputId;

  protected blank(): JsonCursor {
    const twin = new JsonCursor(this.settings, this.rootKind);
    twin.origin = this.origin;
    return twin;
  }

  override open(input: Input | string): this {
    return super.open(bytesOf(input));
  }

  override reset(input?: Input | string): this {
    return super.reset(input === undefined ? input : bytesOf(input));
  }

  override attach(buf: Uint8Array): void {
    super.attach(buf);
    this.inputId = ++lastInputId;
  }

  override overwritePayload(item: Item, bytes: Uint8Array): boolean {
    if (this.rootKind === RootKind.Key) sharedStructure().forget();
    return super.overwritePayload(item, bytes);
  }

  override isSound(item: Item): boolean {
    // A string is sound only with the byte that follows it, which the kernel would not look at.
    return item.kind !== Kind.String && isSoundJson(this, item);
  }

  /** The shared marks, for code that must not import them, so that a bundle without JSON has no kernel. */
  structure(): Structure {
    return sharedStructure();
  }

  /** The number of a container's mark. This moves the window there if it must. */
  private markOf(structure: Structure, item: Item): number {
    if (structure.isAt(this, item.formatNote, item.start)) return item.formatNote;
    const { hint } = structure;
    return (item.formatNote = structure.isAt(this, hint, item.start)
      ? hint
      : structure.from(this, item.start));
  }

  override findEnd(item: Item): number {
    if (item.kind === Kind.String) return (item.end = this.scanScalar(item));
    const structure = sharedStructure();
    // Once the window has left the start of a container, the walk goes on from the child that was read last.
    if (!item.entered || structure.isAt(this, item.formatNote, item.start)) {
      const partner = structure.partnerOf(this.markOf(structure, item), item.depth);
      if (partner > 0) return (item.end = this.after(structure, partner));
    }
    return super.findEnd(item);
  }

  protected scanRest({ kind, depth }: Item, at: number): number {
    const structure = sharedStructure();
    const closer = kind === Kind.Map ? Ascii.CloseBrace : Ascii.CloseBracket;
    return this.after(structure, structure.closeFrom(this, structure.from(this, at), depth, closer));
  }

  /** The offset after a closing mark. The mark that follows it is likely to be wanted next. */
  private after(structure: Structure, close: number): number {
    structure.hint = close + 1;
    return structure.offsetOf(close) + 1;
  }

  override advance(item: Item): boolean {
    const structure = sharedStructure();
    const mayHop = isContainer(item.kind) && item.up.kind !== Kind.Map && structure.canHop(this, item);
    if (mayHop && hopToNextMap(structure, item)) return true;
    if (!super.advance(item)) return false;
    item.formatNote = structure.hint;
    return true;
  }

  override followAll(from: Item, { steps }: CompiledPath): Item | undefined {
    const structure = sharedStructure();
    let item: Item | undefined = from;
    for (let i = 0; i < steps.length && item !== undefined; i++) {
      const step = steps[i];
      const child: Item | undefined = item.down;
      let hopped = Hopped.Not;
      if (item.kind === Kind.Map && child !== undefined && step.isPlain) {
        if (structure.canHop(this, item) || this.bringIntoWindow(structure, item)) {
          hopped = hopToKey(structure, item, step, child);
        }
        if (hopped === Hopped.ToColon) this.placeValue(this.afterSpace(child.start), child);
      }
      item = hopped === Hopped.Not ? this.follow(item, step) : child;
    }
    return item;
  }

  /** Moves the window to a map, and returns whether hop.ts may work on it. */
  private bringIntoWindow(structure: Structure, map: Item): boolean {
    this.markOf(structure, map);
    return structure.canHop(this, map);
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const structure = sharedStructure();
    for (let mark = this.markOf(structure, map); ;) {
      mark = map.depth < structure.safeDepth ? nextCandidate(structure, mark, step) : mark + 1;
      mark = structure.nextOwnMark(this, mark, map.depth, Ascii.CloseBrace);
      const at = structure.offsetOf(mark);
      if (structure.marks[mark] >> Link.Shift === Link.Close) {
        map.end = at + 1;
        return false;
      }
      const entry = this.entryAt(map, at, step, into);
      if (entry < 0) continue;
      structure.hint = mark + 1;
      this.placeEntry(entry, at, into);
      return true;
    }
  }

  override visitKeys<Target>(
    map: Item,
    keys: KeySet<Target>,
    into: Item,
    visitor: KeyVisitor<Target>,
  ): number {
    const structure = sharedStructure();
    const { steps } = keys;
    if (!keys.isText) return map.body;
    for (let mark = this.markOf(structure, map) + 1; ; mark++) {
      if (steps.length === 1 && map.depth < structure.safeDepth) {
        mark = nextCandidate(structure, mark - 1, steps[0]);
      }
      mark = structure.nextOwnMark(this, mark, map.depth, Ascii.CloseBrace);
      const at = structure.offsetOf(mark);
      if (this.buf[at] === Ascii.CloseBrace) return at;
      for (let which = 0; which < steps.length; which++) {
        const entry = this.entryAt(map, at, steps[which], into);
        if (entry < 0 || !keys.claim(which)) continue;
        structure.hint = mark + 1;
        this.placeEntry(entry, at, into);
        visitor.found(keys.targets[which], into);
        if (keys.missing === 0) return at;
        // The visitor may have moved the window.
        if (!structure.isAt(this, mark, at)) mark = structure.from(this, at + 1) - 1;
        break;
      }
    }
  }

  /** Reads the value of an entry, given the offset of the mark that found its key. */
  private placeEntry(entry: number, at: number, into: Item): void {
    const colon = this.buf[at] === Ascii.Colon ? at : this.afterSpace(at + 1);
    this.placeValue(this.afterSpace(colon + 1), into);
    into.entry = entry;
    into.index = 1;
  }

  /**
   * The offset at which the entry with this key begins, if the mark at `at` belongs to it; else -1. The mark is
   * the colon after a plain key, or the closing quote of a key that has escapes.
   */
  private entryAt(map: Item, at: number, step: Step, child: Item): number {
    const { buf } = this;
    const open =
      buf[at] === Ascii.Colon ? this.plainKey(map, at, step) : this.escapedKey(map, at, step, child);
    if (open < 0) return -1;
    const before = this.beforeSpace(open - 1);
    if (before === map.start) return map.body;
    if (buf[before] !== Ascii.Comma) throw this.unexpected(', or }', open);
    const last = this.beforeSpace(before - 1);
    if (last === map.start) throw this.unexpected('a key in double quotes', before);
    return last + 1;
  }

  /** The offset of the key's opening quote, if it stands before a colon and has no escapes; else -1. */
  private plainKey(map: Item, colon: number, { bytes, size }: Step): number {
    const { buf } = this;
    const close = this.beforeSpace(colon - 1);
    const open = close - size - 1;
    if (open < map.body || buf[open] !== Ascii.Quote || buf[close] !== Ascii.Quote) return -1;
    for (let i = 0; i < size; i++) {
      const byte = buf[open + 1 + i];
      if (byte !== bytes[i] || byte === Ascii.Quote || byte === Ascii.Backslash) return -1;
    }
    return buf[open - 1] === Ascii.Backslash ? -1 : open;
  }

  /** The same for the string with escapes that ends at `close`. */
  private escapedKey(map: Item, close: number, step: Step, child: Item): number {
    if (this.byteAt(this.afterSpace(close + 1)) !== Ascii.Colon) return -1;
    const open = findOpening(this.buf, close, map.body);
    const key = (child.key ??= new Item(map));
    return this.placeValue(open, key) && this.matches(key, step) ? open : -1;
  }
}

/** A string is encoded once. `JSON.parse` takes a lone surrogate and UTF-8 has none, so one becomes its escape. */
function bytesOf(input: Input | string): Input {
  if (typeof input !== 'string') return input;
  // A lone surrogate after a backslash is a bad escape, and must stay one.
  const escaped = (found: string): string =>
    found[0] === '\\' ? found.replace(/\p{Cs}/u, '\ufffd') : JSON.stringify(found).slice(1, -1);
  return encodeLongText(input) ?? encodeLongText(input.replace(/\\[^]|\p{Cs}/gu, escaped))!;
}
