// Messages and progress, on standard error.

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

/** Shows how far long work has come, on a terminal only. */
export function showProgress(describe: () => string, atOnce = false): void {
  if (!process.stderr.isTTY || (performance.now() < dueAt && !atOnce)) return;
  dueAt = performance.now() + Delay.NextProgress;
  isShown = true;
  process.stderr.write(CLEAR_LINE + harmless(describe()).slice(-(process.stderr.columns || 80) + 1));
}

export function clearProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE);
  isShown = false;
}

export function tell(message: string, details: readonly string[] = []): void {
  clearProgress();
  process.stderr.write([`insitu: ${message}`, ...details].map((line) => `${harmless(line)}\n`).join(''));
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
