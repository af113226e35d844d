// Reads gzip (RFC 1952). Node's own reader stops without a word at a zero byte after a member, and drops good data
// when other bytes follow one. So the members are taken apart here, and only their contents are left to Node.
import * as zlib from 'node:zlib';
import { NO_BYTES, concat, sameBytes } from '../../core/bytes/bytes';
import { InsituError } from '../../core/errors';
import { crc32 } from '../crc32';

export const GZIP_MAGIC = Uint8Array.of(0x1f, 0x8b, 0x08);

/** The bits of a header's fourth byte, which say what optional fields follow. */
const enum Has {
  HeaderCheck = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
  Unknown = 0xe0,
}

const enum Size {
  Header = 10,
  Trailer = 8,
  /** How many unpacked bytes are handed on at a time. */
  Piece = 1 << 16,
  /** The most that a run of small members may unpack to in one call. */
  Run = 1 << 23,
}

/** The gzip data ends inside a member. */
export class GzipCutOff extends InsituError {
  constructor() {
    super('the gzip data is cut off');
  }
}

function damaged(cause: string): InsituError {
  return new InsituError(`the gzip data is damaged: ${cause}`);
}

/** A binary format may start with the same three bytes by chance, but will hardly go on as gzip does. */
export function isGzip(head: Uint8Array, hasGzipName: boolean): boolean {
  if (!sameBytes(head, 0, GZIP_MAGIC)) return false;
  try {
    return (
      hasGzipName || !!zlib.gunzipSync(head.subarray(0, 256), { finishFlush: zlib.constants.Z_SYNC_FLUSH })
    );
  } catch {
    return false;
  }
}

/** Unpacks no further ahead than it is read, and gives what is sound before it reports damage. */
export async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = new GzipReader(chunks[Symbol.asyncIterator]());
  do {
    yield* reader.member();
    yield* reader.smallMembers();
  } while (await reader.skipPadding());
}

class GzipReader {
  /** What is left of the latest chunk. */
  private unread = NO_BYTES;
  private isNewChunk = false;

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  async *member(): AsyncGenerator<Uint8Array> {
    await this.skipHeader();
    let [check, size] = [0, 0];
    for await (const piece of this.inflate()) {
      check = crc32(piece, check);
      size += piece.length;
      yield piece;
    }
    const trailer = await this.take(Size.Trailer);
    if (trailer.readUInt32LE(0) !== check) throw damaged('incorrect data check');
    if (trailer.readUInt32LE(4) !== size % 2 ** 32) throw damaged('incorrect length check');
  }

  /**
   * A logger may write a member for each line, and `member` is slow to start. So this tries, once for each chunk, to
   * unpack all up to the last header in one call. If that fails, `member` reads the same bytes and finds the cause.
   */
  *smallMembers(): Generator<Uint8Array> {
    const { unread, isNewChunk } = this;
    this.isNewChunk = false;
    if (!isNewChunk || !sameBytes(unread, 0, GZIP_MAGIC)) return;
    const lastHeader = Buffer.from(unread.buffer, unread.byteOffset, unread.length).lastIndexOf(GZIP_MAGIC);
    // With `info`, Node also tells how many bytes it has read. Its types do not know that.
    let result: unknown;
    try {
      result = zlib.gunzipSync(unread.subarray(0, lastHeader), { info: true, maxOutputLength: Size.Run });
    } catch {
      return;
    }
    const { buffer, engine } = result as { buffer: Buffer; engine: zlib.Gunzip };
    this.unread = unread.subarray(engine.bytesWritten);
    if (buffer.length > 0) yield plainBytes(buffer);
  }

  /** Passes over the zeros with which tapes and crashes pad a file. Returns whether anything follows them. */
  async skipPadding(): Promise<boolean> {
    while (await this.hasMore()) {
      const next = this.unread.findIndex((byte) => byte !== 0);
      this.unread = next < 0 ? NO_BYTES : this.unread.subarray(next);
      if (next >= 0) return true;
    }
    return false;
  }

  private async skipHeader(): Promise<void> {
    let check = 0;
    const take = async (count: number): Promise<Buffer> => {
      const bytes = await this.take(count);
      check = crc32(bytes, check);
      return bytes;
    };
    for (const byte of GZIP_MAGIC) {
      if ((await take(1))[0] !== byte) throw new InsituError('the gzip data has other bytes after its end');
    }
    const [flags] = await take(Size.Header - GZIP_MAGIC.length);
    if (flags & Has.Unknown) throw damaged('unknown header flags set');
    if (flags & Has.Extra) await take((await take(2)).readUInt16LE());
    for (const text of [Has.Name, Has.Comment]) {
      for (let isOpen = (flags & text) !== 0; isOpen;) {
        await this.expectMore();
        const nul = this.unread.indexOf(0);
        isOpen = nul < 0;
        await take(isOpen ? this.unread.length : nul + 1);
      }
    }
    if (flags & Has.HeaderCheck && (await this.take(2)).readUInt16LE() !== (check & 0xffff)) {
      throw damaged('header crc mismatch');
    }
  }

  /** The contents of a member. They have ended when Node leaves some of the bytes that it is given. */
  private async *inflate(): AsyncGenerator<Uint8Array> {
    const inflater = zlib.createInflateRaw({ chunkSize: Size.Piece });
    let wake = (): void => undefined;
    let failure: Error | undefined;
    let isBusy: boolean;
    const becomeIdle = (error?: Error | null): void => {
      failure ??= error ?? undefined;
      isBusy = false;
      wake();
    };
    inflater.on('readable', () => wake());
    inflater.on('end', becomeIdle).on('error', becomeIdle);
    do {
      await this.expectMore();
      const before = inflater.bytesWritten;
      isBusy = true;
      inflater.write(this.unread, becomeIdle);
      for (let piece; (piece = inflater.read() as Buffer | null) || isBusy;) {
        if (piece) yield plainBytes(piece);
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if (failure) throw damaged(failure.message);
      this.unread = this.unread.subarray(inflater.bytesWritten - before);
    } while (this.unread.length === 0);
    inflater.destroy();
  }

  private async take(count: number): Promise<Buffer> {
    const parts = [];
    for (let left = count; left > 0; left -= parts[parts.length - 1].length) {
      await this.expectMore();
      parts.push(this.unread.subarray(0, left));
      this.unread = this.unread.subarray(left);
    }
    return Buffer.from(concat(parts));
  }

  private async expectMore(): Promise<void> {
    if (!(await this.hasMore())) throw new GzipCutOff();
  }

  private async hasMore(): Promise<boolean> {
    while (this.unread.length === 0) {
      const next = await this.chunks.next();
      if (next.done) return false;
      this.unread = next.value;
      this.isNewChunk = true;
    }
    return true;
  }
}

/** The readers are fastest when all their input is of one class. */
function plainBytes({ buffer, byteOffset, length }: Buffer): Uint8Array {
  return new Uint8Array(buffer, byteOffset, length);
}
