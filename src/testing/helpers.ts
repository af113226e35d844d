import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { show } from './show';

export const ROOT = join(__dirname, '../..');

export const utf8 = (text) => Uint8Array.from(Buffer.from(text));
export const joined = (...parts) =>
  Uint8Array.from(Buffer.concat(parts.map((part) => Uint8Array.from(part))));

/** A quick test for the common values. Where it says yes, `show` would give both the same text. */
function isPlainlySame(a, b) {
  if (Object.is(a, b)) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b) || a instanceof Map) return false;
  if (Array.isArray(a) || a instanceof Uint8Array) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) {
      if (!(i in a && i in b && isPlainlySame(a[i], b[i]))) return false;
    }
    return true;
  }
  const keys = Object.keys(a);
  return isPlainlySame(keys, Object.keys(b)) && keys.every((key) => isPlainlySame(a[key], b[key]));
}

export function expectSame(actual, expected) {
  if (isPlainlySame(actual, expected)) return;
  const [found, wanted] = [show(actual), show(expected)];
  // `expect` takes far longer than the code under test, so it is called only to show a difference.
  if (found !== wanted) expect(found).toBe(wanted);
}

/** The error that an action throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('expected an error');
}

/** Enough bytes that a cursor takes its fast paths. */
export const PADDING = 'x'.repeat(5000);

/** A folder for the tests of one file, removed after them. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'insitu-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function chunksOf(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

/** What an async iterable yields, and the error that ends it, if any. */
export async function drain(iterable, read = (item) => item) {
  const items = [];
  try {
    for await (const item of iterable) items.push(read(item));
  } catch (error) {
    return { items, error };
  }
  return { items };
}
