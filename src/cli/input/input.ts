import { type Stats, closeSync, fstatSync, openSync, read } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { NO_BYTES, concat, sameBytes } from '../../core/bytes/bytes';
import { InsituError } from '../../core/errors';
import { fileStore } from '../../node/file-store';
import type { Store } from '../../stream/store';
import { tooLarge } from '../../core/stream/errors';
import { systemCode, systemReason, wrongCall } from '../failure';
import { isPackedName } from '../formats';
import { showProgress, showSize } from '../output/terminal';
import { isFulfilledWithin } from '../waiting';
import { GZIP_MAGIC, gunzipped, isGzip } from './gunzip';

const CHUNK = 1 << 18;
const SLOW_SIZE = 20e6;
const STDIN = 0;
const readSome = promisify(read);

/** A file or standard input, read from its start. If it is gzip, its bytes are the unpacked ones. */
export class Input {
  /** For messages. */
  readonly name: string;
  readonly fd: number;
  readonly stats: Stats;
  /** Set if the input can also be read at any offset. */
  store: Store | undefined;
  /** The first bytes, which are still there to be read. */
  head = NO_BYTES;
  isPacked = false;
  /** How many bytes `next` has given. */
  position = 0;
  /** Is called with every chunk that is read, in order. */
  onBytes: ((bytes: Uint8Array) => void) | undefined;
  private unpacked: AsyncGenerator<Uint8Array, void> | undefined;
  /** How many bytes have come from the descriptor. */
  private taken = 0;
  /** After a `rewind`, the part of the file that is read again. */
  private again: { start: number; size: number } | undefined;
  private isUsedUp = false;
  /** A read that `peek` has stopped waiting for, or that has failed there. The next read takes its result. */
  private awaited: Promise<Uint8Array> | undefined;
  /** The last two chunks, from which a pipe's bytes can be shown in an error. */
  private recent: Uint8Array[] = [];

  constructor(readonly file: string) {
    this.name = file === '-' ? 'standard input' : file;
    try {
      this.fd = file === '-' ? STDIN : openSync(file, 'r');
    } catch (error) {
      throw wrongCall(`cannot read ${file}: ${systemReason(error)}`);
    }
    this.stats = fstatSync(this.fd);
    if (this.stats.isDirectory()) throw wrongCall(`cannot read ${this.name}: it is a directory`);
  }

  /** Reads the head. */
  async begin(): Promise<void> {
    let first = await this.readChunk();
    // A pipe may bring the first bytes one by one.
    for (
      let more = first;
      more.length > 0 && first.length < GZIP_MAGIC.length && sameBytes(GZIP_MAGIC, 0, first);
    ) {
      first = concat([first, (more = await this.readChunk())]);
    }
    this.isPacked = isGzip(first, isPackedName(this.file));
    this.unpacked = this.isPacked ? gunzipped(this.packedChunks(first)) : undefined;
    this.head = this.isPacked ? await this.take() : first;
    // Standard input may be a file that another program has read a part of.
    this.store = this.stats.isFile() && this.file !== '-' && !this.isPacked ? fileStore(this.fd) : undefined;
  }

  /** Adds at least this many bytes to the head, before it is read. Returns false if the input ends first. */
  async extendHead(count: number): Promise<boolean> {
    const parts = [this.head];
    for (let chunk; count > 0 && (chunk = await this.take()).length > 0; count -= chunk.length) {
      parts.push(chunk);
    }
    this.head = concat(parts);
    return count <= 0;
  }

  /**
   * Some of the bytes from `at` on, which stay to be read. There are none at the end, before damage to gzip, and if a
   * pipe has been silent for `patienceMs`.
   */
  async peek(at: number, patienceMs?: number): Promise<Uint8Array> {
    const { store, head } = this;
    if (at < head.length) return head.subarray(at);
    if (store) return store.read(at, Math.min(CHUNK, store.size - at));
    // A small record that has come must not wait for more bytes, and a large one must not be copied for each chunk.
    const parts = [head];
    for (let wanted = at < CHUNK ? 1 : at >> 1; wanted > 0; wanted -= parts[parts.length - 1].length) {
      const chunk = (this.awaited = this.take());
      const isReady = await isFulfilledWithin(chunk, this.stats.isFile() ? undefined : patienceMs);
      if (!isReady || (await chunk).length === 0) break;
      parts.push(await this.take());
    }
    return (this.head = concat(parts)).subarray(at);
  }

  /** Lets go of the file and of its bytes. */
  close(): void {
    if (this.fd !== STDIN && !this.awaited) closeSync(this.fd);
    this.store = this.unpacked = undefined;
    this.head = NO_BYTES;
    this.recent = [];
  }

  /** Starts a file again, to give the same bytes even if it has grown meanwhile. */
  async rewind(): Promise<void> {
    const head = this.head.subarray(0, CHUNK);
    this.awaited = undefined;
    // Where standard input began shows only in how much was left of it.
    if (this.fd === STDIN) while (!this.isUsedUp) await this.readChunk();
    const start = this.fd === STDIN ? fstatSync(this.fd).size - this.taken : 0;
    this.again ??= { start: Math.max(start, 0), size: this.isUsedUp ? this.taken : Infinity };
    this.taken = this.position = 0;
    this.recent = [];
    await this.begin();
    if (!sameBytes(head, 0, this.head.subarray(0, head.length))) {
      throw new InsituError('the file changed while it was read');
    }
  }

  /** New bytes, or none at the end. A file that grows has more later. */
  async next(): Promise<Uint8Array> {
    const chunk = this.position === 0 && this.head.length > 0 ? this.head : await this.take();
    if (chunk.length > 0) this.recent = [...this.recent.slice(-1), chunk];
    this.onBytes?.(chunk);
    this.showProgress((this.position += chunk.length));
    return chunk;
  }

  showProgress(offset: number): void {
    showProgress(
      () => `${this.name}: ${showSize(offset)}${this.store ? ` of ${showSize(this.store.size)}` : ''}`,
    );
  }

  private async take(): Promise<Uint8Array> {
    const { awaited } = this;
    this.awaited = undefined;
    if (awaited) return awaited;
    return this.unpacked ? ((await this.unpacked.next()).value ?? NO_BYTES) : this.readChunk();
  }

  private async *packedChunks(first: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let chunk = first; chunk.length > 0; chunk = await this.readChunk()) yield chunk;
  }

  private async readChunk(): Promise<Uint8Array> {
    const { again } = this;
    const chunk = new Uint8Array(again ? Math.min(CHUNK, again.size - this.taken) : CHUNK);
    while (chunk.length > 0) {
      try {
        const { bytesRead } = await readSome(
          this.fd,
          chunk,
          0,
          chunk.length,
          again ? again.start + this.taken : null,
        );
        this.taken += bytesRead;
        this.isUsedUp = bytesRead === 0;
        return bytesRead < chunk.length ? chunk.slice(0, bytesRead) : chunk;
      } catch (error) {
        if (systemCode(error) === 'EOF') break;
        if (systemCode(error) !== 'EAGAIN') throw error;
        await setTimeout(5);
      }
    }
    this.isUsedUp = true;
    return NO_BYTES;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = await this.next()).length > 0;) yield chunk;
  }

  /** All of it, as one record of at most `most` bytes. */
  async whole(format: string, most: number): Promise<Uint8Array> {
    const { store } = this;
    if (store) {
      if (store.size > most) throw tooLarge(format, 0, most);
      // What follows is one long step, which may have no moment at which to show progress.
      if (store.size > SLOW_SIZE) {
        showProgress(() => `${this.name}: working on ${showSize(store.size)}`, true);
      }
      const bytes = store.read(0, store.size);
      this.onBytes?.(bytes);
      return bytes;
    }
    const chunks = [];
    for await (const chunk of this.chunks()) {
      if (this.position > most) throw tooLarge(format, 0, most);
      chunks.push(chunk);
    }
    return (this.recent = [concat(chunks)])[0];
  }

  /** As much of a range as is still at hand, and where that starts. */
  excerpt(from: number, to: number): [bytes: Uint8Array, start: number] {
    if (this.store) return [this.store.read(from, Math.max(Math.min(to, this.store.size) - from, 0)), from];
    const held = concat(this.recent);
    const first = this.position - held.length;
    const start = Math.max(from, first);
    return [held.subarray(start - first, Math.max(to - first, 0)), start];
  }
}
