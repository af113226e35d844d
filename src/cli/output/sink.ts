// Where output goes: standard output, or a temporary file that takes the target's place at the end.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import { systemCode, systemReason, wrongCall } from '../failure';
import { clearProgress } from './terminal';

const STDOUT = 1;
const enum Size {
  Buffer = 1 << 16,
  LongestWrite = 1 << 30,
}
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes are synchronous, so memory stays flat however slow the reader is. */
export class Sink {
  private readonly held = new Output();

  constructor(protected fd = STDOUT) {}

  get isTerminal(): boolean {
    return isatty(this.fd);
  }

  write(bytes: Uint8Array): void {
    if (this.held.length + bytes.length > Size.Buffer) this.flush();
    if (bytes.length > Size.Buffer) this.send(bytes);
    else this.held.block(bytes);
  }

  line(text: string): void {
    const size = utf8Size(text);
    if (size < 0) this.held.block(Buffer.from(text));
    else this.held.text(text, size);
    this.held.text('\n');
    if (this.held.length > Size.Buffer) this.flush();
  }

  flush(): void {
    const bytes = this.held.buf.subarray(0, this.held.length);
    this.held.truncate(0);
    if (bytes.length > 0) this.send(bytes);
  }

  protected send(bytes: Uint8Array): void {
    if (this.fd === STDOUT) clearProgress();
    while (bytes.length > 0) {
      try {
        bytes = bytes.subarray(fs.writeSync(this.fd, bytes.subarray(0, Size.LongestWrite)));
      } catch (error) {
        if (systemCode(error) !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      }
    }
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

const UNOPENED = -1;

class FileSink extends Sink {
  private readonly temporary: string;

  /** `old` is the file that will be replaced, if any. */
  constructor(
    private readonly target: string,
    private readonly old: fs.Stats | undefined,
  ) {
    super(UNOPENED);
    this.temporary = join(
      dirname(target),
      `.${basename(target).slice(0, 50)}.${randomBytes(6).toString('hex')}.tmp`,
    );
  }

  /** The file is made late: until then Ctrl-C needs no handler, and so works in the midst of long work. */
  private open(): void {
    if (this.fd !== UNOPENED) return;
    for (const signal of SIGNALS) process.once(signal, this.interrupt);
    this.fd = fs.openSync(this.temporary, 'wx', this.old ? 0o600 : 0o666);
    if (this.old) fs.fchmodSync(this.fd, this.old.mode);
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    clearProgress();
    fs.rmSync(this.temporary, { force: true });
    process.kill(process.pid, signal);
  };

  protected override send(bytes: Uint8Array): void {
    this.open();
    super.send(bytes);
  }

  override async run(write: () => Promise<void>): Promise<void> {
    try {
      await write();
      this.open();
      this.flush();
      fs.fsyncSync(this.fd);
      fs.closeSync(this.fd);
      // A signal that came meanwhile is delivered between these two turns of the event loop.
      await setImmediate();
      await setImmediate();
      if (!this.old && fs.existsSync(this.target)) throw exists(this.target);
      fs.renameSync(this.temporary, this.target);
    } finally {
      fs.rmSync(this.temporary, { force: true });
      for (const signal of SIGNALS) process.off(signal, this.interrupt);
    }
  }
}

function exists(file: string): Error {
  return wrongCall(`${file} exists: add --force to replace it`);
}

export function openSink(file: string, mayReplace = false): Sink {
  if (file === '-') return new Sink();
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a named pipe cannot be replaced, only written to.
    if (old && !old.isFile()) return new Sink(fs.openSync(file, 'w'));
    if (old && !mayReplace) throw exists(file);
    const target = old ? fs.realpathSync(file) : file;
    fs.accessSync(dirname(target), fs.constants.W_OK);
    return new FileSink(target, old);
  } catch (error) {
    throw systemCode(error) ? wrongCall(`cannot write ${file}: ${systemReason(error)}`) : error;
  }
}
