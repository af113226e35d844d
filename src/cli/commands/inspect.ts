import { isBranch } from '../../core/decode/walk';
import type { Tree } from '../../core/format/descriptor';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { FRAME_TYPES } from '../../csv/frames/fields';
import { wrongCall } from '../failure';
import type { Command } from '../flags';
import { eachMatch } from '../input/matches';
import { readValues } from '../input/read-values';
import { Source, checkDialect } from '../input/source';
import { frameHeader, frameValue } from '../output/frame-lines';
import { showScalar } from '../output/scalars';
import { Sink } from '../output/sink';
import { harmless, showHex } from '../output/terminal';

const enum Shown {
  HeaderBytes = 6,
  Tags = 4,
  FrameText = 120,
}

export const inspect: Command = {
  operands: 'FILE [PATH]',
  summary: 'Shows how a value is encoded: the offset, header bytes, kind, size and value of each part.',
  flags: ['format', 'depth', 'limit', 'dialect', 'strict', 'max-depth', 'max-digits', 'max-record-bytes'],
  examples: ["quakes.bipf 'features[0]' --depth 2", 'flows.mitm request --limit 20'],

  async run([file, path = ''], flags) {
    const source = await Source.open(file, flags, { isExact: true });
    const { format } = source;
    checkDialect(flags, format);
    if (format.isText) {
      throw wrongCall(`inspect shows binary formats, and ${file} is ${format.name}: use get, or convert it`);
    }
    if (!format.tree && path) throw wrongCall('a frame has no parts for a path to lead to');
    const sink = new Sink();
    const listing = new Listing(sink, flags.depth ?? 4, flags.limit ?? 10, format.tree);
    const show = (): Promise<void> =>
      format.tree
        ? eachMatch(source, path, (cursor, origin) => listing.add(() => listing.tree(cursor.clone(), origin)))
        : readValues(source, ({ frame, origin }) =>
            listing.add(() => {
              const text = frameValue(frame!, ' ').slice(0, Shown.FrameText);
              listing.row(origin!, frameHeader(frame!), FRAME_TYPES[frame!.pti()], frame!.end(), text);
            }),
          );
    await sink.run(() => source.read(show));
  },
};

class Listing {
  private count = 0;

  constructor(
    private readonly sink: Sink,
    private readonly depth: number,
    private readonly limit: number,
    private readonly format: Tree | undefined,
  ) {}

  /** Shows one more record or match. Returns true once there are enough. */
  add(show: () => void): boolean {
    if (this.count === 0) this.line('offset', 'header', 'kind', 'size', 'value');
    if (this.count++ < this.limit) show();
    else this.line('', '', '', '', '... more: raise --limit');
    return this.count > this.limit;
  }

  row(offset: number, header: Uint8Array, kind: string, size: number, value: string): void {
    const hex =
      header.length > Shown.HeaderBytes
        ? `${showHex(header.subarray(0, Shown.HeaderBytes - 1))} ..`
        : showHex(header);
    this.line(String(offset), hex, kind, String(size), value);
  }

  private line(offset: string, header: string, kind: string, size: string, value: string): void {
    this.sink.line(
      harmless(
        `${offset.padStart(10)}  ${header.padEnd(17)}  ${kind.padEnd(9)} ${size.padStart(10)}  ${value}`.trimEnd(),
      ),
    );
  }

  /** Children are shown as they are read, so a damaged file shows all that comes before the damage. */
  tree(cursor: BaseCursor, origin: number, level = 0, label = ''): void {
    const { item } = cursor;
    const [start, end] = [cursor.framedStart(item), cursor.end()];
    // The text of one of SPL's key strings lies elsewhere.
    const isAway = item.kind === Kind.String && (cursor.payloadOf(item) !== cursor.buf || item.body < start);
    const header = cursor.buf.subarray(start, isAway ? end : item.body);
    const indent = '  '.repeat(level);
    this.row(
      origin + start,
      header,
      cursor.kind(),
      end - start,
      indent + label + this.describe(cursor, item, level >= this.depth),
    );
    if (level >= this.depth || !isBranch(cursor, item) || !cursor.enter()) return;
    for (let i = 0, more = true; more; more = cursor.next(), i++) {
      if (i === this.limit) {
        let left = 1;
        while (cursor.next()) left++;
        this.line('', '', '', '', `${indent}  ... ${left} more`);
        break;
      }
      const name = item.kind === Kind.Map ? this.describe(cursor, cursor.keyOf(cursor.item), true) : `[${i}]`;
      this.tree(cursor, origin, level + 1, `${name}: `);
    }
    cursor.leave();
  }

  private describe(cursor: BaseCursor, item: Item, isClosed: boolean): string {
    const tags = cursor.isTagged(item) ? cursor.tagsOf(item) : [];
    const labels = tags.slice(0, Shown.Tags).map((tag) => `tag ${tag}`);
    if (tags.length > Shown.Tags) labels.push('...');
    const type = this.format?.typeName?.(item);
    if (type) labels.push(type);
    const brackets = isClosed ? (item.kind === Kind.Map ? '{...}' : '[...]') : '';
    const value = isBranch(cursor, item) ? brackets : showScalar(cursor, item);
    return labels.length > 0 ? `(${labels.join(', ')}) ${value}` : value;
  }
}
