import { isatty } from 'node:tty';
import { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import { wrongCall } from '../failure';
import type { Format } from '../formats';
import { clearProgress } from './terminal';
import { writeAll } from './write-all';

const STDOUT = 1;
const BUFFER = 1 << 16;

/** Writes are synchronous, so memory stays flat however slow the reader is. */
export class Sink {
  protected readonly isPacked: boolean = false;
  private readonly held = new Output();

  constructor(readonly fd = STDOUT) {}

  get isTerminal(): boolean {
    return isatty(this.fd);
  }

  /** Refuses a format that cannot be written, or not to this place. */
  expectToHold({ name, isText, isReadOnly }: Format): void {
    if (isReadOnly) throw wrongCall(`${name} can be read, not written`);
    if (this.isTerminal && (!isText || this.isPacked)) {
      throw wrongCall(`${name} is binary: send it to a file or a pipe, not to the terminal`);
    }
  }

  write(bytes: Uint8Array): void {
    if (this.held.length + bytes.length > BUFFER) this.flush();
    if (bytes.length > BUFFER) this.send(bytes);
    else this.held.block(bytes);
  }

  line(text: string): void {
    const size = utf8Size(text);
    if (size < 0) this.held.block(Buffer.from(text));
    else this.held.text(text, size);
    this.held.text('\n');
    if (this.held.length > BUFFER) this.flush();
  }

  flush(): void {
    const bytes = this.held.buf.subarray(0, this.held.length);
    this.held.truncate(0);
    if (bytes.length > 0) this.send(bytes);
  }

  protected send(bytes: Uint8Array): void {
    if (this.fd === STDOUT) clearProgress();
    writeAll(this.fd, bytes);
  }

  /** Runs what writes. On failure, what was written before it still comes out. */
  async run(write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } finally {
      this.flush();
    }
  }
}
