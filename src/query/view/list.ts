import type { Item } from '../../core/wire/item';
import { Lazy } from './lazy';

export class LazyList extends Lazy {
  /** The offsets of the elements passed so far, so that any order of access is linear. */
  private readonly entries: number[] = [];
  private readonly values: unknown[] = [];
  private isComplete = false;

  /** Whether the list has this element. */
  private reaches(index: number): boolean {
    const { reader, item, child, entries } = this;
    if (index < entries.length || this.isComplete) return index < entries.length;
    let more =
      entries.length === 0
        ? reader.readEntry(item, item.body, 0, child)
        : reader.advance(this.read(entries.length - 1));
    while (more && entries.push(child.entry) <= index) more = reader.advance(child);
    this.isComplete = !more;
    return more;
  }

  private read(index: number): Item {
    this.reader.readEntry(this.item, this.entries[index], index, this.child);
    return this.child;
  }

  private length(): number {
    this.reaches(Infinity);
    return this.entries.length;
  }

  protected hasOwn(name: string): boolean {
    const index = Number(name);
    return index >>> 0 === index && String(index) === name && this.reaches(index);
  }

  protected own(name: string): unknown {
    if (name === 'length') return this.length();
    return this.hasOwn(name) ? (this.values[+name] ??= this.wrap(this.reader, this.read(+name))) : undefined;
  }

  protected base(): object {
    return Array.prototype as object;
  }

  getPrototypeOf(): object {
    return Array.prototype as object;
  }

  ownKeys(): string[] {
    return [...Array.from({ length: this.length() }, (_, i) => String(i)), 'length'];
  }

  override getOwnPropertyDescriptor(target: object, name: string | symbol): PropertyDescriptor | undefined {
    return name === 'length'
      ? { value: this.length(), writable: true }
      : super.getOwnPropertyDescriptor(target, name);
  }
}
