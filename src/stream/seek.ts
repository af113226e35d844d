// One value from a source that can be read at any offset.
import { toBytes } from '../core/bytes/bytes';
import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import { type Path, singlePath } from '../core/search/path';
import { unknownFormat } from '../core/stream/errors';
import { Follower } from '../core/stream/follower';
import type { StreamOptions } from '../core/stream/options';
import { FirstValuePlan } from '../core/stream/plan';
import { misuse } from '../core/values/describe';
import { STREAMS, type SeekFormat } from '../formats/list';
import { type BlockSizes, Blocks, type Store, piecesIn } from './store';

/** How a file is read, and the value that is found in it. */
export type SeekOptions = Omit<StreamOptions, 'validate' | 'path' | 'sequence' | 'onBadRecord'>;

function followerOf(format: string, path: string | Path, options: SeekOptions | undefined): Follower {
  const names = Object.keys(STREAMS).filter((name) => STREAMS[name].walker);
  if (!names.includes(format)) throw unknownFormat(names);
  return new Follower(STREAMS[format], new FirstValuePlan(singlePath(path).steps), options);
}

export function seekInStore(
  store: Store,
  format: string,
  path: string | Path,
  options?: SeekOptions,
): Cursor | undefined {
  const [found] = piecesIn(store, followerOf(format, path, options));
  return found?.read((cursor) => cursor);
}

/** Bytes that can be read a range at a time, such as a file on a server that takes HTTP ranges. */
export interface RangeSource {
  /** How many bytes there are in all. */
  readonly size: number;
  /** Exactly `length` bytes, from `offset` on. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** What is used of a `Blob` or a `File`. */
interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A read may take a round trip, so blocks grow fast: the first six cover 21 MiB. */
const REMOTE_BLOCKS: BlockSizes = { least: 1 << 14, most: 1 << 24, growth: 4 };

/**
 * Follows a path in the first value of a `Blob`, a `File`, or any other source that can read a range. It reads only
 * the headers on the way where they have lengths, and else scans in flat memory. Returns a cursor on the value, or
 * `undefined` if the path leads nowhere.
 *
 * @example
 * const title = (await seekAsync(file, 'bipf', 'meta.title'))?.string();
 * @throws `DecodeError` for damage on the way, and `InsituError` for a read that fails or gives the wrong number of bytes.
 */
export async function seekAsync(
  source: BlobLike | RangeSource,
  format: SeekFormat,
  path: string | Path,
  options?: SeekOptions,
): Promise<Cursor | undefined> {
  const ranges = rangesOf(source);
  const follower = followerOf(format, path, options);
  const blocks = new Blocks(follower, ranges.size, REMOTE_BLOCKS);
  while (!follower.next()) {
    if (follower.isOver) return undefined;
    if (blocks.next()) blocks.give(await readExactly(ranges, blocks.offset, blocks.length));
  }
  return follower.read((cursor) => cursor);
}

function rangesOf(source: BlobLike | RangeSource): RangeSource {
  const { size, read, slice } = (source ?? {}) as Partial<BlobLike & RangeSource>;
  if (size === undefined || typeof (read ?? slice) !== 'function') {
    throw misuse('a Blob, or an object with size and read(offset, length)', source);
  }
  if (!Number.isSafeInteger(size) || size < 0) throw misuse('a number of bytes as the size', size);
  // A source may reuse its buffer, and the cursor that is returned must stay good.
  if (read) {
    return {
      size,
      read: async (offset, length) => new Uint8Array(toBytes(await read.call(source, offset, length))),
    };
  }
  return {
    size,
    read: async (offset, length) => toBytes(await slice!.call(source, offset, offset + length).arrayBuffer()),
  };
}

async function readExactly(source: RangeSource, offset: number, length: number): Promise<Uint8Array> {
  const what = `the read of ${length} bytes at offset ${offset}`;
  const bytes = await source.read(offset, length).catch((cause: unknown) => {
    throw new InsituError(`${what} failed: ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    });
  });
  if (bytes.length !== length) throw new InsituError(`${what} gave ${bytes.length} bytes`);
  return bytes;
}
