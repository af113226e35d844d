// Writing a file all or nothing, through a temporary one that takes its place at the end.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { Exit, Failure, systemCode, systemReason, wrongCall } from '../failure';
import { clearProgress } from './terminal';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PIECE = 1 << 20;
/** The unit in which the system counts the room that a file takes. */
const BLOCK = 512;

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
  let isOnlyCopy = false;
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    const fd = fs.openSync(temporary, 'wx+', old ? 0o600 : 0o666);
    const worker = new Worker(__filename, { argv: process.argv.slice(2), workerData: fd });
    const [status] = (await once(worker, 'exit')) as [Exit];
    // The worker has said what went wrong.
    if (status !== Exit.Ok) return void (process.exitCode = status);
    await promisify(fs.fsync)(fd);
    if (!old && fs.existsSync(target)) throw exists(target);
    if (!old || takeOwnerAndMode(fd, old)) {
      fs.closeSync(fd);
      return fs.renameSync(temporary, target);
    }
    // The old file must stay the same file, so it is overwritten, as by `cp`. No signal is handled meanwhile.
    const targetFd = fs.openSync(target, fs.constants.O_WRONLY);
    const { size } = fs.fstatSync(fd);
    reserveRoom(target, targetFd, size);
    try {
      copyStart(fd, targetFd, size);
      fs.ftruncateSync(targetFd, size);
      fs.fsyncSync(targetFd);
    } catch (error) {
      isOnlyCopy = true;
      throw new Failure(`${target} is only partly written: ${systemReason(error)}`, Exit.Failed, [
        `  the whole output is kept in ${temporary}`,
      ]);
    }
  } finally {
    if (!isOnlyCopy) fs.rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Returns false if the new file cannot replace the old: that has hard links, or an owner that we may not give. */
function takeOwnerAndMode(fd: number, old: fs.Stats): boolean {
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

/** Makes the disk set aside `size` bytes for a file, before any byte of it is changed. */
function reserveRoom(file: string, fd: number, size: number): void {
  const { size: oldSize, blocks } = fs.fstatSync(fd);
  try {
    // The holes of a sparse file take no room until they are written.
    if (blocks * BLOCK < oldSize) copyStart(fs.openSync(file, 'r'), fd, Math.min(oldSize, size));
    const zeros = new Uint8Array(PIECE);
    for (let at = oldSize; at < size;) at += fs.writeSync(fd, zeros, 0, Math.min(PIECE, size - at), at);
    fs.fsyncSync(fd);
  } catch (error) {
    fs.ftruncateSync(fd, oldSize);
    throw new Failure(`cannot replace ${file}, which is left as it was: ${systemReason(error)}`);
  }
}

function copyStart(from: number, to: number, size: number): void {
  const piece = new Uint8Array(PIECE);
  for (let at = 0; at < size;) {
    const count = fs.readSync(from, piece, 0, Math.min(PIECE, size - at), at);
    if (count === 0) throw new Error('the file has shrunk while it was copied');
    at += fs.writeSync(to, piece, 0, count, at);
  }
}
