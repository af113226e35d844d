// @per-format
import { DecodeError } from '../errors';
import { tooDeep } from '../options';
import { Kind, isContainer } from '../values/kind';
import { type ReadHeader, newHeader } from '../wire/header';
import { Mark } from './table';

/**
 * Passes over values with one counter of those that are still owed: the general code, which `skip` is held to.
 * It can stop at the end of the bytes, and go on when there are more.
 */
export class Scanner {
  at = 0;
  private owed = 0;
  /** For each open value of indefinite length: what is owed around it, and how many values make one entry. */
  private readonly open: number[] = [];
  private readonly header = newHeader();

  constructor(
    private readonly format: string,
    private readonly readHeader: ReadHeader,
  ) {}

  /** `within` is the kind of the value of indefinite length whose end is wanted, if any. */
  start(at: number, owed: number, within?: Kind): void {
    this.at = at;
    this.owed = owed;
    if (this.open.length > 0) this.open.length = 0;
    if (within !== undefined) this.open.push(0, within === Kind.Map ? 2 : 1);
  }

  /**
   * Returns true once `at` is the end, which may be past `limit`; and false if that takes more bytes. It stops as
   * soon as it is clear that the values cannot end by `horizon`.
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
      // Each value takes a byte at least.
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
