// @per-format
// The second stage of an edit: it encodes the new values, and mends the lengths, counts and separators around them.
import { EncodeError } from '../errors';
import type { Cursor } from '../read/api';
import type { BaseCursor } from '../read/cursor';
import { Kind, isContainer } from '../values/kind';
import type { Item } from '../wire/item';
import type { BaseBuilder } from '../write/builder';
import { tooLarge } from '../write/write-value';
import { Action, type Change, type Operation, cannotEdit, position, wrongKind } from './change';
import { copyItem, writeNewValue } from './copy';
import { locate } from './locate';
import { Patches } from './patches';
import type { EditRules } from './rules';

/** Walks a tree of changes in the order of the input, and turns it into patches. New bytes go to the builder. */
export class PatchMaker {
  private readonly patches = new Patches();
  /** The value that the builder is writing or mending. The path in an error of the builder starts from it. */
  private writing: Item | undefined = undefined;
  /** The cursor that a user's function gets. */
  private lent: BaseCursor | undefined = undefined;
  /** The number of the patch for the length that a stream has put before the current record. */
  private prefixPatch = -1;
  /** The end of the last child that `removeLeading` has removed. */
  private removedUpTo = -1;

  constructor(
    private readonly rules: EditRules,
    private readonly reader: BaseCursor,
    private readonly builder: BaseBuilder,
  ) {}

  /** The patches for the whole tree to which a change belongs. */
  patchesFor(change: Change): Patches {
    let top = change;
    while (top.parent !== undefined) top = top.parent;
    try {
      this.walk(top);
      return this.patches;
    } catch (error) {
      if (this.writing === undefined) throw error;
      if (error instanceof RangeError) {
        throw new EncodeError(this.rules.format, locate(this.reader, this.writing), tooLarge(error));
      }
      if (!(error instanceof EncodeError)) throw error;
      throw new EncodeError(
        error.format,
        [...locate(this.reader, this.writing), ...error.path],
        error.reason,
      );
    }
  }

  /** It does not recurse, so no depth can overflow the stack. */
  private walk(top: Change): void {
    for (let change = top; ; change = change.next) {
      let isOpen = this.open(change);
      while (isOpen && change.first !== undefined) isOpen = this.open((change = change.first));
      this.close(change, isOpen);
      while (change !== top && change.next === undefined) this.close((change = change.parent!), true);
      if (change === top || change.next === undefined) return;
    }
  }

  /** Makes the patches that come before a value's children. Returns false if those are not to be visited. */
  private open(change: Change): boolean {
    const { patches, rules } = this;
    const { item, operation } = change;
    change.growthBefore = patches.growth;
    if (item.depth === 0 && rules.writeRecordPrefix) this.prefixPatch = patches.reserve(item.start);
    if (operation !== undefined) {
      if (operation.action === Action.Remove) this.remove(change);
      else this.replace(change, operation);
      return false;
    }
    this.rejectBadAppends(change);
    if (!isContainer(item.kind)) {
      this.renumber(change);
      change.sortChildren();
      return item.kind === Kind.None;
    }
    if (change.isRewritten || (rules.isPacked?.(item) && (change.first || change.appends))) {
      this.replace(change, undefined);
      return false;
    }
    this.renumber(change);
    change.growthBefore = patches.growth;
    if (rules.writeCount || rules.checkBlankList || this.reader.hasLength(item)) {
      change.headerPatch = patches.reserve(item.body);
    }
    change.sortChildren();
    this.countRemovals(change);
    return true;
  }

  private close(change: Change, isOpen: boolean): void {
    const { item } = change;
    if (isOpen && item.depth >= 0) {
      const added = this.addChildren(change);
      this.mendHeader(change, added);
      if (item.kind === Kind.List && this.rules.checkBlankList) this.checkBlankList(change, added);
    }
    if (item.depth === 0 && item.entry < item.start && this.rules.writeRecordPrefix) this.mendPrefix(change);
  }

  // New values.

  /** Points the builder at an item, for a fragment that it will write, and returns where that will start. */
  private begin(item: Item, depth: number, container = Kind.None, count = 0): number {
    this.writing = item;
    this.builder.beginFragment(depth, container, count);
    return this.builder.out.length;
  }

  /** Returns where the fragment that starts at `start` ends. */
  private end(start: number): number {
    const { out } = this.builder;
    out.applySplices(start);
    return out.length;
  }

  /** The operation's value, or what its function makes of the item. */
  private valueFor({ value }: Operation, item: Item): unknown {
    if (typeof value !== 'function') return value;
    const { reader, writing } = this;
    // The last call may have reset the cursor onto other bytes.
    const lent = this.lent?.resets === 0 ? this.lent : (this.lent = reader.clone());
    lent.standOn(item);
    this.writing = undefined;
    const result = (value as (old: Cursor) => unknown)(lent);
    this.writing = writing;
    reader.checkInput();
    return result;
  }

  /** Puts the operation's value in the place of the old one. With no operation, the container is written anew. */
  private replace(change: Change, operation: Operation | undefined): void {
    const { reader, patches, rules } = this;
    const { item } = change;
    if (item.depth < 0) throw wrongKind(reader, item, 'a value');
    const hasDetachedType = rules.detachedType !== undefined && item.depth > 0;
    let start, end;
    if (operation !== undefined) {
      if (operation.encodedDepth !== item.depth) this.encode(operation, item, hasDetachedType);
      ({ encodedStart: start, encodedEnd: end } = operation);
    } else {
      start = this.begin(item, item.depth);
      this.rewrite(change);
      end = this.end(start);
    }
    if (hasDetachedType) patches.add(item.entry, item.entry + 1, end, end + 1);
    this.renumber(change);
    const oldEnd = reader.endOf(item);
    if (item.depth === 0) this.keepApart(item.start, item.start - 1, start);
    patches.add(reader.framedStart(item), oldEnd, start, end);
    if (item.depth === 0) this.keepApart(oldEnd, oldEnd, start);
  }

  /** Encodes the value of a `set`. A detached type is kept in the byte after it. */
  private encode(operation: Operation, item: Item, hasDetachedType: boolean): void {
    const { reader, builder, rules } = this;
    const value = this.valueFor(operation, item);
    const isTyped = rules.writeChild !== undefined && item.depth > 0;
    operation.encodedStart = this.begin(item, item.depth);
    if (isTyped) rules.writeChild!(builder, reader.buf, item.up, false, value);
    else writeNewValue(builder, value);
    operation.encodedEnd = this.end(operation.encodedStart);
    operation.encodedDepth = isTyped || typeof operation.value === 'function' ? -1 : item.depth;
    if (hasDetachedType) builder.out.byte(rules.detachedType!(builder));
  }

  /** Inserts a space at `at`, if a new top value would else run into the byte at `neighbour`, as `1` into `2`. */
  private keepApart(at: number, neighbour: number, newStart: number): void {
    const { buf } = this.reader;
    const { out } = this.builder;
    if (
      neighbour < 0 ||
      neighbour >= buf.length ||
      !this.rules.needsSpace?.(out.buf[newStart], buf[neighbour])
    ) {
      return;
    }
    out.text(' ');
    this.patches.add(at, at, out.length - 1, out.length);
  }

  /** Writes a whole container through the builder, with the edits inside it. */
  private rewrite(change: Change): void {
    const { reader, builder } = this;
    const { item } = change;
    const child = change.newChildItem(reader);
    change.sortChildren();
    let next = change.first;
    if (item.kind === Kind.List) builder.beginList();
    else builder.beginMap();
    for (let more = reader.readEntry(item, item.body, 0, child); more; more = reader.advance(child)) {
      const inner = next !== undefined && position(next.item) === position(child) ? next : undefined;
      if (inner !== undefined) next = inner.next;
      if (inner?.isRemoved()) continue;
      if (item.kind === Kind.Map) copyItem(reader, child.key!, builder);
      if (inner?.operation) writeNewValue(builder, this.valueFor(inner.operation, inner.item));
      else if (inner !== undefined && isContainer(child.kind)) this.rewrite(inner);
      else {
        if (inner !== undefined) this.rejectBadAppends(inner);
        copyItem(reader, child, builder);
      }
    }
    for (const added of this.additionsTo(change) ?? []) writeNewValue(builder, added);
    builder.end();
  }

  // Additions.

  private rejectBadAppends({ item, appends }: Change): void {
    if (appends !== undefined && item.kind !== Kind.List) throw wrongKind(this.reader, item, 'a list');
  }

  /** The elements that a list gains, or the keys and values that a map does. */
  private additionsTo({ item, appends, newEntries }: Change): unknown[] | undefined {
    if (appends === undefined) return newEntries;
    appends.sort((a, b) => a.order - b.order);
    return appends.map((append, i) => {
      // What the function before returned is not written yet, and may hold the cursor that it was lent.
      if (i > 0) this.lent = undefined;
      return this.valueFor(append, item);
    });
  }

  /** Adds the new children after the last old one. Returns their number, counting keys and values. */
  private addChildren(change: Change): number {
    const added = this.additionsTo(change);
    if (added === undefined) return 0;
    const { reader, builder, rules } = this;
    const { item } = change;
    const isMap = item.kind === Kind.Map;
    const start = this.begin(item, item.depth + 1, item.kind, this.keptChildren(change));
    for (let i = 0; i < added.length; i++) {
      if (rules.writeChild) rules.writeChild(builder, reader.buf, item, isMap && i % 2 === 0, added[i]);
      else writeNewValue(builder, added[i]);
    }
    this.patches.add(change.lastChildEnd, change.lastChildEnd, start, this.end(start));
    return added.length;
  }

  /** How many keys and values of a container stay. This reads it to its end, unless that has been done. */
  private keptChildren(change: Change): number {
    const { reader } = this;
    const { item } = change;
    if (change.lastChildEnd < 0) {
      // Only a list comes here. A changed element knows how far it has been scanned, so its own item gives its end.
      const element = change.newChildItem(reader);
      let next = change.first;
      let at = item.body;
      let count = 0;
      for (; reader.readEntry(item, at, count, element); count++) {
        const isChanged = next !== undefined && next.item.start === element.start;
        at = reader.endOf(isChanged ? next!.item : element);
        if (isChanged) next = next!.next;
      }
      change.lastChildEnd = at;
      change.childCount = count;
    }
    return change.childCount - change.removed;
  }

  // Removals.

  private countRemovals(change: Change): void {
    let removed = 0;
    for (let child = change.first; child !== undefined; child = child.next) if (child.isRemoved()) removed++;
    change.removed = change.item.kind === Kind.Map ? 2 * removed : removed;
    if (removed === 0) return;
    if (this.builder.writeSeparator !== undefined) this.removeLeading(change);
    if (this.rules.hasIndexKeys && change.item.kind === Kind.List) this.assignIndexes(change);
  }

  /** An entry goes with the separator before it. */
  private remove({ item }: Change): void {
    const { reader } = this;
    if (item.depth <= 0) {
      throw cannotEdit(reader, item, 'expected an entry or an element to remove, found the top value');
    }
    // A child that `removeLeading` has taken is gone already.
    const end = reader.endOf(item);
    if (end > this.removedUpTo) this.patches.add(item.entry, end, 0, 0);
  }

  /**
   * The first child has no separator before it. So the children that are removed from the start of a container go
   * with the separators after them: `[1, 2, 3]` without its first two is `[3]`.
   */
  private removeLeading(change: Change): void {
    const { reader } = this;
    const { item } = change;
    const child = change.newChildItem(reader);
    reader.readEntry(item, item.body, 0, child);
    const start = (child.key ?? child).start;
    let end = start;
    for (let next = change.first; next?.isRemoved() && next.item.start === child.start; next = next.next) {
      this.removedUpTo = end = reader.endOf(next.item);
      if (!reader.readEntry(item, end, child.index + 1, child)) return this.patches.add(item.body, end, 0, 0);
      end = (child.key ?? child).start;
    }
    if (end > start) this.patches.add(start, end, 0, 0);
  }

  /** Gives a change, with its new index, to each element that follows a removed one. */
  private assignIndexes(change: Change): void {
    const { reader } = this;
    const { item } = change;
    const element = change.newChildItem(reader);
    let next = change.first;
    let removed = 0;
    for (let more = reader.readEntry(item, item.body, 0, element); more; more = reader.advance(element)) {
      const known = next?.item.start === element.start ? next : undefined;
      if (known !== undefined) next = known.next;
      if (known?.isRemoved()) removed++;
      else if (removed > 0) (known ?? change.child(element)).newIndex = element.index - removed;
    }
    change.sortChildren();
  }

  /** The key lies between the element's type and a zero byte. */
  private renumber({ item, newIndex }: Change): void {
    if (newIndex < 0) return;
    const { out } = this.builder;
    const start = out.length;
    out.text(String(newIndex));
    this.patches.add(item.entry + 1, item.start - 1, start, out.length);
  }

  // Headers.

  private mendHeader(change: Change, added: number): void {
    const { reader, builder, patches, rules } = this;
    const { item, removed, headerPatch } = change;
    const growth = patches.growth - change.growthBefore;
    if (rules.writeCount !== undefined) {
      if (added === removed) return;
      const start = this.begin(item, item.depth);
      const oldStart = rules.writeCount(builder, reader.buf, item, item.childCount + added - removed);
      patches.fill(headerPatch, oldStart, start, builder.out.length);
    } else if (growth !== 0 && reader.hasLength(item)) {
      const start = this.begin(item, item.depth);
      builder.writeHeader(item.kind, item.bodyEnd - item.body + growth, 0);
      patches.fill(headerPatch, reader.framedStart(item), start, builder.out.length);
    }
  }

  /** Mends the length that a stream has put before a record. */
  private mendPrefix({ item, growthBefore }: Change): void {
    const { builder, patches } = this;
    const growth = patches.growth - growthBefore;
    if (growth === 0) return;
    const start = this.begin(item, 0);
    this.rules.writeRecordPrefix!(builder, item.end - item.start + growth, item.start - item.entry);
    patches.fill(this.prefixPatch, item.entry, start, builder.out.length);
  }

  private checkBlankList(change: Change, added: number): void {
    const at = this.patches.offsetAfter(change.headerPatch);
    if (at < 0 || (change.first === undefined && added === 0)) return;
    if (change.removed > 0 && this.keptChildren(change) + added === 0) return;
    this.begin(change.item, change.item.depth);
    this.rules.checkBlankList!(this.builder, this.reader.buf[at]);
  }
}
