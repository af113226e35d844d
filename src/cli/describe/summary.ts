// What has been seen at each path of some data. Its size depends on how many paths there are, and has a limit.
import { checkItem } from '../../core/decode/check';
import { isBranch } from '../../core/decode/walk';
import type { BaseCursor } from '../../core/read/cursor';
import { Step } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { showScalar } from '../output/scalars';
import { Fit, fitOf } from './fits';

const enum Most {
  /** A map with more keys than this is always shown as `*`. */
  Keys = 1000,
  /** A map with more keys than this is shown as `*` if they look like data and not like names of fields. */
  RareKeys = 100,
  /** A longer key is data too. */
  KeyLength = 1000,
  Paths = 20_000,
  Depth = 100,
}

/** All the values at one path. */
export class PathSummary {
  count = 0;
  /** Their size, with their keys. */
  bytes = 0;
  /** How many there are of each `Kind`. */
  readonly kindCounts = new Array<number>(Kind.None).fill(0);
  /** The `Fit` bits of them all. */
  fits = 0;
  example: string | undefined = undefined;
  /** The values in maps by key. If the keys are too many, `anyKey` has them all instead. */
  readonly fields = new Map<string | number | bigint, PathSummary>();
  anyKey: PathSummary | undefined = undefined;
  element: PathSummary | undefined = undefined;
  /** Whether a map has a key that is not text, and whether this path's own key came twice in one map. */
  hasOtherKeys = false;
  isRepeated = false;
  /** Whether some of what lies inside has no summary, because of the limits. */
  isIncomplete = false;

  /** Maps of one kind have their keys in one order, so the field that came next last time is tried first. */
  firstField: PathSummary | undefined = undefined;
  nextField: PathSummary | undefined = undefined;
  /** The number of the last map in which it was a field. */
  lastMap = 0;
  /** Set once it has been joined with others. */
  joinedTo: PathSummary | undefined = undefined;

  constructor(
    readonly depth: number,
    readonly key?: Step,
  ) {}

  get mapCount(): number {
    return this.kindCounts[Kind.Map];
  }

  /** This summary, or the one that has taken it in. */
  get current(): PathSummary {
    return this.joinedTo?.current ?? this;
  }

  get children(): PathSummary[] {
    return [...this.fields.values(), this.anyKey ?? [], this.element ?? []].flat();
  }
}

/** A list or a map whose children are being added. */
export interface OpenContainer {
  readonly summary: PathSummary;
  readonly mapNumber: number;
  lastField: PathSummary | undefined;
}

export class Summary {
  readonly top = new PathSummary(0);
  private pathCount = 1;
  private mapCount = 0;
  /** Cleared once joining fields has failed to make room, so that the search is not repeated for each value. */
  private canMakeRoom = true;

  /** Checks the value under a cursor and adds it. `size` is its number of bytes, where the cursor cannot tell. */
  add(cursor: BaseCursor, to = this.top, size?: number): void {
    this.addItem(cursor, cursor.item, to);
    to.current.bytes += size ?? cursor.end() - cursor.start();
  }

  private addItem(reader: BaseCursor, item: Item, to: PathSummary): void {
    if (!isBranch(reader, item)) return this.addScalar(reader, item, to);
    const open = this.open(to, item.kind);
    const child = reader.below(item);
    for (let more = reader.readEntry(item, item.body, 0, child); more; more = reader.advance(child)) {
      const summary = this.childOf(open, reader, item.kind === Kind.Map ? reader.keyOf(child) : undefined);
      if (!summary) checkItem(reader, child);
      else {
        this.addItem(reader, child, summary);
        summary.current.bytes += reader.endOf(child) - child.entry;
      }
    }
  }

  private addScalar(reader: BaseCursor, item: Item, to: PathSummary): void {
    checkItem(reader, item);
    const kind = item.kind === Kind.List ? Kind.Bytes : item.kind;
    this.count(to, kind, fitOf(reader, item, to.fits));
    // Null and the empty string say little, so a later value may take their place.
    if (to.example === undefined || ((to.example === 'null' || to.example === '""') && kind !== Kind.Null)) {
      to.example = showScalar(reader, item);
    }
  }

  count(to: PathSummary, kind: Kind, fit: Fit): void {
    to.count++;
    to.kindCounts[kind]++;
    to.fits |= fit;
  }

  open(to: PathSummary, kind: Kind): OpenContainer {
    this.count(to, kind, kind === Kind.Map ? Fit.Map : Fit.List);
    return { summary: to, mapNumber: ++this.mapCount, lastField: undefined };
  }

  /** The summary for the next child of a container, unless the limits leave no room for one. A list has no `key`. */
  childOf(
    open: OpenContainer,
    reader: BaseCursor | undefined,
    key: Item | undefined,
  ): PathSummary | undefined {
    if (this.pathCount >= Most.Paths && this.canMakeRoom) this.makeRoom();
    const parent = open.summary.current;
    if (!reader || !key) return (parent.element ??= this.newChild(parent));
    const expected = open.lastField ? open.lastField.nextField : parent.firstField;
    const isExpected =
      expected?.key && !expected.joinedTo && !parent.anyKey && reader.matches(key, expected.key);
    const field = isExpected ? expected : this.fieldOf(parent, reader, key);
    if (!field || field === parent.anyKey) return field;
    if (open.lastField) open.lastField.nextField = field;
    else parent.firstField = field;
    open.lastField = field;
    const isRepeated = field.lastMap === open.mapNumber;
    field.lastMap = open.mapNumber;
    if (!isRepeated) return field;
    // Only the first of two equal keys can be read.
    field.isRepeated = true;
    return undefined;
  }

  private fieldOf(parent: PathSummary, reader: BaseCursor, key: Item): PathSummary | undefined {
    checkItem(reader, key);
    const name = reader.tryText(key) ?? (key.kind === Kind.Int ? reader.readInt(key) : undefined);
    parent.hasOtherKeys ||= typeof name !== 'string';
    const known = name === undefined ? undefined : parent.fields.get(name);
    if (known ?? parent.anyKey) return known ?? parent.anyKey;
    if (name === undefined || String(name).length > Most.KeyLength || parent.fields.size >= Most.Keys) {
      this.joinFields(parent);
      return (parent.anyKey ??= this.newChild(parent));
    }
    const field = this.newChild(parent, typeof name === 'string' ? new Step(name) : undefined);
    if (field) parent.fields.set(name, field);
    return field;
  }

  private newChild(parent: PathSummary, key?: Step): PathSummary | undefined {
    if (parent.depth >= Most.Depth || this.pathCount >= Most.Paths) return void (parent.isIncomplete = true);
    this.pathCount++;
    return new PathSummary(parent.depth + 1, key);
  }

  /** Joins the fields of the widest maps, until half of the room is free or only narrow maps are left. */
  private makeRoom(): void {
    for (let most = Most.Keys >> 1; most >= 4 && this.pathCount > Most.Paths / 2; most >>= 1) {
      const isTop = (summary: PathSummary): boolean => summary === this.top && summary.count > 1;
      this.joinWhere(this.top, (summary) => summary.fields.size > most && !isTop(summary));
    }
    this.canMakeRoom = this.pathCount <= Most.Paths / 2;
  }

  /** Call it at the end. The top is left as it is if it is a record, whose keys are names however rare they are. */
  joinRareKeys(topIsRecord: boolean): void {
    this.joinWhere(this.top, (summary) => {
      const { fields, mapCount } = summary;
      if (fields.size <= Most.RareKeys || (topIsRecord && summary === this.top)) return false;
      const meanCount = [...fields.values()].reduce((sum, { count }) => sum + count, 0) / fields.size;
      return meanCount < Math.max(2, mapCount / 10);
    });
  }

  private joinWhere(summary: PathSummary, isTooWide: (summary: PathSummary) => boolean): void {
    if (isTooWide(summary)) this.joinFields(summary);
    for (const child of summary.children) this.joinWhere(child, isTooWide);
  }

  private joinFields(parent: PathSummary): void {
    for (const field of parent.fields.values()) parent.anyKey = this.join(parent.anyKey, field);
    parent.fields.clear();
    parent.firstField = undefined;
  }

  /** Adds all that `from` has seen to `into`, and returns the one that is left. */
  private join(into: PathSummary | undefined, from: PathSummary | undefined): PathSummary | undefined {
    if (!into || !from) return into ?? from;
    from.joinedTo = into;
    this.pathCount--;
    into.count += from.count;
    into.bytes += from.bytes;
    from.kindCounts.forEach((count, kind) => (into.kindCounts[kind] += count));
    into.fits |= from.fits;
    into.example ??= from.example;
    into.lastMap = Math.max(into.lastMap, from.lastMap);
    into.hasOtherKeys ||= from.hasOtherKeys;
    into.isRepeated ||= from.isRepeated;
    into.isIncomplete ||= from.isIncomplete;
    into.element = this.join(into.element, from.element);
    into.anyKey = this.join(into.anyKey, from.anyKey);
    for (const [name, field] of from.fields) into.fields.set(name, this.join(into.fields.get(name), field)!);
    from.fields.clear();
    if (into.anyKey || into.fields.size > Most.Keys) this.joinFields(into);
    return into;
  }
}
