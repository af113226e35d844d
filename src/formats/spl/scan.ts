// Finding the end of objects that have no length.
import { DecodeError } from '../../core/errors';
import { tooDeep } from '../../core/options';
import { newHeader } from '../../core/wire/header';
import { Control, FORMAT, Size, readHeader } from './wire';

const header = /* @__PURE__ */ newHeader();

/** The offset of the zero byte that ends a string, or `limit`. */
export function findZero(buf: Uint8Array, at: number, limit: number): number {
  while (at < limit && buf[at] !== 0) at++;
  return at;
}

/** Finds the end of an object. It can pause at the end of a chunk, and resume when more bytes have come. */
export class Scanner {
  /** The offset at which the scan resumes. After an object with a length, it may lie past the bytes that have come. */
  at = 0;
  private open = 0;
  private inString = false;
  /** Whether the object's end is known. That end may lie past the bytes that have come. */
  isWhole = false;

  /** Starts before an object, or inside `open` lists that have no length. */
  start(at: number, open: number): this {
    this.at = at;
    this.open = open;
    this.inString = this.isWhole = false;
    return this;
  }

  /** Whether the object, which lies at `depth`, ends by `limit`. If so, `at` is its end. */
  run(buf: Uint8Array, limit: number, depth: number, maxDepth: number): boolean {
    while (!this.isWhole && this.at < limit) {
      const { at } = this;
      if (this.inString) {
        this.at = findZero(buf, at, limit);
        if (this.at === limit) return false;
        this.at++;
        this.inString = false;
      } else if (buf[at] === Control.ListEnd && this.open > 0) {
        this.at++;
        this.open--;
      } else {
        if (!readHeader(buf, at, limit, header)) return false;
        this.at = header.body + Math.max(header.size, 0);
        this.inString = header.size === Size.None && header.type === Control.String;
        if (header.size === Size.None && header.type === Control.List && depth + this.open++ >= maxDepth) {
          throw new DecodeError(FORMAT, 'limit', at, tooDeep(maxDepth));
        }
      }
      this.isWhole = this.open === 0 && !this.inString;
    }
    return this.isWhole && this.at <= limit;
  }
}
