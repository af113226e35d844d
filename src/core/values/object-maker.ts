import type { Value } from './values';

export type ObjectMaker = new () => Record<string, Value>;

/**
 * A constructor of plain objects, for records of one kind. `{}` has room for four properties, and V8 moves the
 * others to a larger store for every three that are added. It gives a constructor's objects room for each
 * assignment in its text, and after a few of them trims that to what was used.
 */
export function objectMaker(): ObjectMaker {
  function Plain(this: { _: 0 }, never?: true): void {
    if (!never) return;
    this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = 0;
    this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = 0;
    this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = this._ = 0;
  }
  Plain.prototype = Object.prototype;
  // Debuggers show an object under the name of the function that made it.
  return Object.defineProperty(Plain, 'name', { value: 'Object' }) as unknown as ObjectMaker;
}
