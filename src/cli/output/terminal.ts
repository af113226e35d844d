// Messages and progress, on standard error.
import { WriteStream, isatty } from 'node:tty';
import { writeAll } from './write-all';

/** Escapes what could steer a terminal or reorder a line. */
export function harmless(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const enum Delay {
  FirstProgress = 700,
  NextProgress = 200,
}

const CLEAR_LINE = '\r\x1b[K';
let dueAt = performance.now() + Delay.FirstProgress;
let isShown = false;

const STDERR = 2;
const isTerminal = isatty(STDERR);
let terminal: WriteStream | undefined;

/** Not through `process.stderr`, which a busy worker thread would not get to flush. */
function print(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text));
  } catch {
    // There is nowhere left to say so.
  }
}

/** Shows how far long work has come, on a terminal only. */
export function showProgress(describe: () => string, atOnce = false): void {
  if (!isTerminal || (performance.now() < dueAt && !atOnce)) return;
  dueAt = performance.now() + Delay.NextProgress;
  isShown = true;
  print(CLEAR_LINE + harmless(describe()).slice(-((terminal ??= new WriteStream(STDERR)).columns || 80) + 1));
}

/** `byAnother` is for a line that another thread may have shown. */
export function clearProgress(byAnother = false): void {
  if (isShown || (byAnother && isTerminal)) print(CLEAR_LINE);
  isShown = false;
}

export function tell(message: string, details: readonly string[] = []): void {
  clearProgress();
  print([`insitu: ${message}`, ...details].map((line) => `${harmless(line)}\n`).join(''));
}

export function showSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  return power === 0 ? `${bytes} B` : `${(bytes / 1000 ** power).toFixed(1)} ${' kMGT'[power]}B`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function showHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}
