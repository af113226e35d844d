// Gzip (RFC 1952), written as the output comes. Node's own stream would need the event loop for that.
import { constants, deflateRawSync } from 'node:zlib';
import { NO_BYTES } from '../../core/bytes/bytes';
import { GZIP_MAGIC } from '../input/gunzip';
import { Sink } from './sink';

const UNKNOWN_SYSTEM = 0xff;
/** No flags, no time and no name, so the same input gives the same bytes. */
const HEADER = Uint8Array.of(...GZIP_MAGIC, 0, 0, 0, 0, 0, 0, UNKNOWN_SYSTEM);
const WINDOW = 1 << 15;
const POLYNOMIAL = 0xedb88320;

/** One member, as some readers stop after the first. Its blocks end on whole bytes, and so can be joined. */
export class GzipSink extends Sink {
  private size = 0;
  private check = -1;
  private dictionary = NO_BYTES;
  private readonly remainders = Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? POLYNOMIAL : 0);
    return byte;
  });

  protected override send(bytes: Uint8Array): void {
    const { remainders, dictionary } = this;
    let { check } = this;
    for (let at = 0; at < bytes.length; at++) check = remainders[(check ^ bytes[at]) & 0xff] ^ (check >>> 8);
    super.send(deflateRawSync(bytes, { dictionary, finishFlush: constants.Z_SYNC_FLUSH }));
    this.dictionary = Uint8Array.from(bytes.subarray(-WINDOW));
    this.check = check;
    this.size += bytes.length;
  }

  /** On failure the member has no end, which tells its reader that it is cut off. */
  override async run(write: () => Promise<void>): Promise<void> {
    super.send(HEADER);
    await super.run(write);
    super.send(deflateRawSync(NO_BYTES));
    const trailer = Buffer.alloc(8);
    trailer.writeInt32LE(~this.check, 0);
    trailer.writeUInt32LE(this.size % 2 ** 32, 4);
    super.send(trailer);
  }
}
