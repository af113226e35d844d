// What the name of an output stands for: something to write into, or a file to replace.
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { isMainThread, workerData } from 'node:worker_threads';
import { systemCode, systemReason, wrongCall } from '../failure';
import { exists, replaceFile } from './replace-file';

const [STDOUT, STDERR] = [1, 2];
/** More links than any system follows. */
const MOST_LINKS = 64;
const DESCRIPTORS = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

/**
 * Gives `write` a descriptor for the output. If that is a file, the whole call is run again in a worker thread,
 * and there this function gives `write` a temporary file: see `replaceFile`.
 */
export async function writeOutput(
  file: string,
  mayReplace: boolean,
  write: (fd: number) => Promise<void>,
): Promise<void> {
  if (!isMainThread) return write(workerData as number);
  let place;
  try {
    place = file === '-' ? STDOUT : placeOf(file, mayReplace);
  } catch (error) {
    throw systemCode(error) ? wrongCall(`cannot write ${file}: ${systemReason(error)}`) : error;
  }
  return typeof place === 'number' ? write(place) : replaceFile(place);
}

/** An open descriptor, or the path of a regular file, which need not exist yet. */
function placeOf(file: string, mayReplace: boolean): number | string {
  const path = followLinks(file);
  const inTable = DESCRIPTORS.exec(dirname(path));
  if (inTable) {
    // Opening one of our own again would lose its offset and its mode of appending.
    if (Number(inTable[1] ?? process.pid) !== process.pid) return fs.openSync(path, 'a');
    fs.lstatSync(path);
    return Number(basename(path));
  }
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a named pipe cannot be replaced, only written to.
  if (old && !old.isFile()) return fs.openSync(path, 'w');
  if (old && !mayReplace) throw exists(file);
  // The shell holds a file open that it has redirected to, and would go on writing to the one that was replaced.
  const redirected = old && [STDOUT, STDERR].find((fd) => isSameFile(old, fs.fstatSync(fd)));
  if (redirected) return redirected;
  fs.accessSync(dirname(path), fs.constants.W_OK);
  return path;
}

/** To the end of a chain of symbolic links, whether or not anything is there, or as far as a descriptor. */
function followLinks(file: string): string {
  for (let count = 0; count < MOST_LINKS; count++) {
    const folder = fs.realpathSync.native(dirname(file));
    const path = join(folder, basename(file), file.endsWith(sep) ? sep : '');
    if (DESCRIPTORS.test(folder) || !fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      return path;
    }
    const target = fs.readlinkSync(path);
    // It is not joined, as `..` after another link must be left to the system.
    file = isAbsolute(target) ? target : folder + sep + target;
  }
  return file;
}

export function isSameFile(a: fs.Stats, b: fs.Stats): boolean {
  return a.isFile() && a.dev === b.dev && a.ino === b.ino;
}
