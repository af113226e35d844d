import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { sameBytes } from '../../core/bytes/bytes';
import { InsituError } from '../../core/errors';

export const GZIP_MAGIC = Uint8Array.of(0x1f, 0x8b, 0x08);

/** A binary format may start with the same three bytes by chance, but will hardly go on as gzip does. */
export function isGzip(head: Uint8Array, isCalledSo: boolean): boolean {
  if (!sameBytes(head, 0, GZIP_MAGIC)) return false;
  try {
    return isCalledSo || !!gunzipSync(head.subarray(0, 256), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return false;
  }
}

/** Unpacks no further ahead than it is read, and gives what is sound before it reports damage. */
export async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: 1 << 16 });
  let wake = (): void => undefined;
  let failure: NodeJS.ErrnoException | undefined;
  let isBusy = false;
  const rest = (): void => {
    isBusy = false;
    wake();
  };
  gunzip.on('readable', () => wake());
  gunzip.on('end', rest);
  gunzip.on('error', (error) => {
    failure = error;
    rest();
  });

  async function* drain(): AsyncGenerator<Uint8Array> {
    for (isBusy = true; ;) {
      const piece = gunzip.read() as Buffer | null;
      if (piece) yield new Uint8Array(piece.buffer, piece.byteOffset, piece.length);
      else if (failure?.code === 'Z_BUF_ERROR') throw new InsituError('the gzip data is cut off');
      else if (failure) throw new InsituError(`the gzip data is damaged: ${failure.message}`);
      else if (!isBusy || gunzip.readableEnded) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  for await (const chunk of chunks) {
    if (!gunzip.readableEnded) {
      gunzip.write(chunk, (error) => error ?? rest());
      yield* drain();
    } else if (chunk.some((byte) => byte !== 0)) {
      throw new InsituError('the gzip data has other bytes after its end');
    }
  }
  gunzip.end();
  yield* drain();
}
