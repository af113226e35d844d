import type { Value } from './values';

export type ObjectMaker = new () => Record<string, Value>;

/**
 * Returns a new constructor of plain objects, to be used for records of one kind.
 *
 * In V8, `{}` has room for four properties, and the others are moved to a larger store each time that three more are
 * added. An object from a constructor gets room for every assignment in the constructor's source, even one that never
 * runs. After a few objects, V8 trims that room to what was used.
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
