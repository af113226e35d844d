// Writing a file all or nothing, through a temporary one that takes its place at the end.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { Exit, systemCode, wrongCall } from '../failure';
import { clearProgress } from './terminal';
import { writeAll } from './write-all';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PIECE = 1 << 20;

export function exists(file: string): Error {
  return wrongCall(`${file} exists: add --force to replace it`);
}

/**
 * Runs this call of the command in a worker thread that writes to a temporary file. A handler of Ctrl-C, which
 * must remove that file, runs only while its thread is idle: so this thread does nothing but wait.
 */
export async function replaceFile(target: string): Promise<void> {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 50)}.${randomBytes(6).toString('hex')}.tmp`,
  );
  const interrupt = (signal: NodeJS.Signals): void => {
    clearProgress(true);
    fs.rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    const fd = fs.openSync(temporary, 'wx+', old ? 0o600 : 0o666);
    const worker = new Worker(__filename, { argv: process.argv.slice(2), workerData: fd });
    const [status] = (await once(worker, 'exit')) as [Exit];
    // The worker has said what went wrong.
    if (status !== Exit.Ok) return void (process.exitCode = status);
    await promisify(fs.fsync)(fd);
    if (!old && fs.existsSync(target)) throw exists(target);
    if (old && !canStandIn(fd, old)) return copyInto(target, fd);
    fs.closeSync(fd);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Gives a new file the owner and the mode of the old. It cannot have the old one's other names. */
function canStandIn(fd: number, old: fs.Stats): boolean {
  if (old.nlink > 1) return false;
  const { uid, gid } = fs.fstatSync(fd);
  try {
    if (uid !== old.uid || gid !== old.gid) fs.fchownSync(fd, old.uid, old.gid);
  } catch (error) {
    if (systemCode(error)) return false;
    throw error;
  }
  fs.fchmodSync(fd, old.mode);
  return true;
}

/** As `cp` does. No signal is handled until the file is whole again. */
function copyInto(target: string, from: number): void {
  const to = fs.openSync(target, 'w');
  const piece = new Uint8Array(PIECE);
  for (let at = 0, count; (count = fs.readSync(from, piece, 0, PIECE, at)) > 0; at += count) {
    writeAll(to, piece.subarray(0, count));
  }
  fs.closeSync(to);
}
