import { fstatSync, openSync, read } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { NO_BYTES, concat } from '../../core/bytes/bytes';
import { fileStore } from '../../node/file-store';
import type { Store } from '../../stream/seeker';
import { systemCode, systemReason, wrongCall } from '../failure';
import { showProgress, showSize } from '../output/terminal';

export const CHUNK = 1 << 18;
const SLOW_SIZE = 20e6;
const STDIN = 0;
const readSome = promisify(read);

/** A file or standard input, read once from its start. */
export class Input {
  /** For messages. */
  readonly name: string;
  /** Set if the input can also be read at any offset. */
  readonly store: Store | undefined;
  /** How many bytes `next` has given. */
  position = 0;
  readonly fd: number;
  private ahead = NO_BYTES;
  /** The last two chunks, from which a pipe's bytes can be shown in an error. */
  private recent: Uint8Array[] = [];

  constructor(readonly file: string) {
    this.name = file === '-' ? 'standard input' : file;
    try {
      this.fd = file === '-' ? STDIN : openSync(file, 'r');
    } catch (error) {
      throw wrongCall(`cannot read ${file}: ${systemReason(error)}`);
    }
    const stats = fstatSync(this.fd);
    if (stats.isDirectory()) throw wrongCall(`cannot read ${this.name}: it is a directory`);
    // Standard input may be a file that another program has read a part of.
    this.store = stats.isFile() && file !== '-' ? fileStore(this.fd) : undefined;
  }

  /** The first bytes, which are still there to be read. */
  async head(): Promise<Uint8Array> {
    if (this.position === 0 && this.ahead.length === 0) this.ahead = await this.readChunk();
    return this.ahead;
  }

  /** New bytes, or none at the end. A file that grows has more later. */
  async next(): Promise<Uint8Array> {
    const chunk = this.position === 0 && this.ahead.length > 0 ? this.ahead : await this.readChunk();
    if (chunk.length > 0) this.recent = [...this.recent.slice(-1), chunk];
    this.showProgress((this.position += chunk.length));
    return chunk;
  }

  showProgress(offset: number): void {
    showProgress(
      () => `${this.name}: ${showSize(offset)}${this.store ? ` of ${showSize(this.store.size)}` : ''}`,
    );
  }

  private async readChunk(): Promise<Uint8Array> {
    const chunk = new Uint8Array(CHUNK);
    for (;;) {
      try {
        const { bytesRead } = await readSome(this.fd, chunk, 0, CHUNK, null);
        return bytesRead < CHUNK ? chunk.slice(0, bytesRead) : chunk;
      } catch (error) {
        if (systemCode(error) === 'EOF') return NO_BYTES;
        if (systemCode(error) !== 'EAGAIN') throw error;
        await setTimeout(5);
      }
    }
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = await this.next()).length > 0;) yield chunk;
  }

  async whole(): Promise<Uint8Array> {
    // What follows is one long step, which may have no moment at which to show progress.
    if (this.store && this.store.size > SLOW_SIZE) {
      showProgress(() => `${this.name}: working on ${showSize(this.store!.size)}`, true);
    }
    if (this.store) return this.store.read(0, this.store.size);
    const chunks = [];
    for await (const chunk of this.chunks()) chunks.push(chunk);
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
