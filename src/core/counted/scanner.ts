// @per-format
import { DecodeError } from '../errors';
import { tooDeep } from '../options';
import { Kind, isContainer } from '../values/kind';
import { type ReadHeader, newHeader } from '../wire/header';
import { Mark } from './table';

/**
 * Finds the end of values in MessagePack or CBOR. It counts the values that are still to be passed, which are called
 * `owed`: a scalar takes one off the count, and a list of three takes one off and adds three.
 *
 * This is the general code, and the faster `skip` must agree with it. Unlike `skip`, it handles indefinite lengths,
 * and it can pause at the end of a chunk and resume when more bytes have come.
 */
export class Scanner {
  at = 0;
  private owed = 0;
  /**
   * Two numbers for each open value of indefinite length: the count of values owed outside it, and the number of
   * values in one of its entries (2 in a map, otherwise 1).
   */
  private readonly open: number[] = [];
  private readonly header = newHeader();

  constructor(
    private readonly format: string,
    private readonly readHeader: ReadHeader,
  ) {}

  /**
   * Prepares to pass `owed` values from `at`. To go on to the end of a value of indefinite length that lies around
   * them, give its kind as `within`.
   */
  start(at: number, owed: number, within?: Kind): void {
    this.at = at;
    this.owed = owed;
    if (this.open.length > 0) this.open.length = 0;
    if (within !== undefined) this.open.push(0, within === Kind.Map ? 2 : 1);
  }

  /**
   * Scans on, and returns true once `this.at` is the end of the values. That end may be past `limit`, as the last
   * payload is not read. It returns false if it needs more bytes, or as soon as more values are owed than can fit
   * before the offset `horizon`.
   */
  run(buf: Uint8Array, limit: number, maxDepth: number, horizon = limit): boolean {
    const { open, header } = this;
    let { at, owed } = this;
    while (owed > 0 || (open.length > 0 && at < limit)) {
      if (owed === 0 && buf[at] === Mark.Break) {
        at++;
        open.pop();
        owed = open.pop()!;
        continue;
      }
      owed ||= open[open.length - 1];
      // Each value takes at least one byte, so a count above the bytes that are left cannot be met.
      if (owed > horizon - at || !this.readHeader(buf, at, limit, header)) break;
      const { type, size, body } = header;
      if (size === Mark.Indefinite) {
        if (open.length > 2 * maxDepth) throw new DecodeError(this.format, 'limit', at, tooDeep(maxDepth));
        open.push(owed - 1, type === Kind.Map ? 2 : 1);
        owed = 0;
        at = body;
      } else if (type === Mark.Tag) at = body;
      else {
        owed += isContainer(type) ? size - 1 : -1;
        at = isContainer(type) ? body : body + size;
      }
    }
    this.at = at;
    this.owed = owed;
    return owed === 0 && open.length === 0;
  }
}
