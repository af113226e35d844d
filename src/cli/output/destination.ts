// What the name of an output stands for: something to write into, or a file to replace.
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { isMainThread, workerData } from 'node:worker_threads';
import { systemCode, systemReason, wrongCall } from '../failure';
import { isPackedName } from '../formats';
import { GzipSink } from './gzip-sink';
import { exists, replaceFile } from './replace-file';
import { Sink } from './sink';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
/** More links than any system follows. */
const MOST_LINKS = 64;
const DESCRIPTORS = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

/**
 * Gives `write` a sink for the output, which packs it if the name ends in `.gz`. If the output is a file, the whole
 * call is run again in a worker thread, and there the sink writes to a temporary file: see `replaceFile`.
 */
export async function writeOutput(
  file: string,
  input: string,
  mayReplace: boolean,
  write: (sink: Sink) => Promise<void>,
): Promise<void> {
  const sinkFor = (fd: number): Sink => (isPackedName(file) ? new GzipSink(fd) : new Sink(fd));
  if (!isMainThread) return write(sinkFor(workerData as number));
  let place;
  try {
    place = file === '-' ? STDOUT : placeOf(file, mayReplace);
  } catch (error) {
    throw systemCode(error) ? wrongCall(`cannot write ${file}: ${systemReason(error)}`) : error;
  }
  if (typeof place === 'string') return replaceFile(place);
  refuseOutputAmong([input], place);
  return write(sinkFor(place));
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

/** Refuses to read the file that is being written, since what is appended would be read in its turn, without end. */
export function refuseOutputAmong(inputs: readonly string[], output = STDOUT): void {
  const written = statsOf(output);
  if (!written?.isFile()) return;
  for (const file of inputs) {
    const read = statsOf(file === '-' ? STDIN : file);
    if (read && isSameFile(read, written)) {
      throw wrongCall(`${file === '-' ? 'standard input' : file} is the output too`);
    }
  }
}

/** Why a file cannot be reached is said when it is opened. */
function statsOf(file: string | number): fs.Stats | undefined {
  try {
    return typeof file === 'number' ? fs.fstatSync(file) : fs.statSync(file);
  } catch {
    return undefined;
  }
}

function isSameFile(a: fs.Stats, b: fs.Stats): boolean {
  return a.isFile() && a.dev === b.dev && a.ino === b.ino;
}
