// Gzip (RFC 1952), written as the output comes. Node's own stream would need the event loop for that.
import { constants, deflateRawSync } from 'node:zlib';
import { NO_BYTES } from '../../core/bytes/bytes';
import { crc32 } from '../crc32';
import { GZIP_MAGIC } from '../input/gunzip';
import { Sink } from './sink';

const UNKNOWN_SYSTEM = 0xff;
/** No flags, no time and no name, so the same input gives the same bytes. */
const HEADER = Uint8Array.of(...GZIP_MAGIC, 0, 0, 0, 0, 0, 0, UNKNOWN_SYSTEM);
const WINDOW = 1 << 15;

/**
 * Writes a single member, because some readers stop after the first. Each piece of output is packed on its own and
 * ends on a whole byte, so the pieces join into one stream.
 */
export class GzipSink extends Sink {
  protected override readonly isPacked = true;
  private size = 0;
  private check = 0;
  private dictionary = NO_BYTES;

  protected override send(bytes: Uint8Array): void {
    const { dictionary } = this;
    super.send(deflateRawSync(bytes, { dictionary, finishFlush: constants.Z_SYNC_FLUSH }));
    this.dictionary = Uint8Array.from(bytes.subarray(-WINDOW));
    this.check = crc32(bytes, this.check);
    this.size += bytes.length;
  }

  /** On failure the member has no end, which tells its reader that it is cut off. */
  override async run(write: () => Promise<void>): Promise<void> {
    super.send(HEADER);
    await super.run(write);
    super.send(deflateRawSync(NO_BYTES));
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(this.check, 0);
    trailer.writeUInt32LE(this.size % 2 ** 32, 4);
    super.send(trailer);
  }
}
