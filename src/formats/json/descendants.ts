// Searches JSON for a key at every depth, in one walk over the marks. Like any skip in JSON, it checks little of
// the text between them. It gives up at a key with escapes, so the keys that it compares are plain bytes.
import { Ascii } from '../../core/bytes/ascii';
import { DecodeError } from '../../core/errors';
import { type Step, keyAt } from '../../core/search/step';
import { FastOffset } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { type Outline, type Outliner, Cell, OutlineLimit } from '../../core/wire/outline';
import type { JsonCursor } from './cursor';
import { Link } from './marks-layout';
import { Token, isSpace } from './wire';

export const outliner: Outliner = {
  isLenient: true,
  scan(reader, top, { steps }, outline) {
    const key = steps[0];
    try {
      return key.isPlain && scan(reader as JsonCursor, top, key, outline);
    } catch (error) {
      // The general code reports the fault, after the matches that come before it.
      if (error instanceof DecodeError) return false;
      throw error;
    }
  },
};

function scan(cursor: JsonCursor, top: Item, key: Step, outline: Outline): boolean {
  if (top.start + 2 * OutlineLimit.Bytes > FastOffset.Most) return false;
  const structure = cursor.structure();
  const { buf } = cursor;
  const { marks, view } = structure;
  const { keys } = outline;
  // Most keys differ from the wanted one in the four bytes before their colon.
  const ending = (key.tail >>> 8) | (Ascii.Quote << 24);
  const mask = key.size < 3 ? -1 << (24 - 8 * key.size) : -1;
  let mark = structure.from(cursor, top.start) | 0;
  if (!structure.isAt(cursor, mark, top.start)) return false;
  let base = structure.base | 0;
  // The innermost container: its offset, and its keys so far. Elements have no marks, and are not counted.
  let start = top.start | 0;
  let count = 0;
  let slots = 0;
  for (;;) {
    const place = marks[(mark = (mark + 1) | 0)];
    const link = place >> Link.Shift;
    const at = (base + (place & Link.Place)) | 0;
    if (link === Link.Colon) {
      keys[slots + (count & (OutlineLimit.Keys - 1))] = at;
      count = (count + 1) | 0;
      const before = view.getInt32((place - 4) | 0, true);
      if ((before & mask) !== ending && before >> 24 === Ascii.Quote) continue;
      if (!isKeyBefore(cursor, at, start, key)) continue;
      const entry = entryOf(buf, at, start);
      if (entry < 0 || !outline.match(entry)) return false;
    } else if (link > 0 || link === Link.Open) {
      if (!outline.open(at, (count - 1) | 0)) return false;
      start = at;
      slots = outline.firstKeySlot();
      count = 0;
    } else if (link === Link.Close) {
      if (buf[at] !== buf[start] + Token.ToCloser) return false;
      const { cells, row } = outline;
      cells[row + Cell.End] = outline.reached = at + 1;
      const isKept = outline.close();
      if (row === 0) return true;
      const child = start;
      start = cells[outline.row + Cell.Start];
      slots = outline.firstKeySlot();
      count = cells[row + Cell.Place];
      if (isKept) cells[row + Cell.Entry] = firstEntry(buf, outline, count, start, child);
      count = (count + 1) | 0;
    } else if (link === Link.Escaped) {
      if (buf[afterSpace(buf, at + 1)] === Ascii.Colon) return false;
    } else {
      outline.reached = base + structure.limit;
      if (link !== Link.End || outline.reached - top.start > OutlineLimit.Bytes) return false;
      mark = (structure.slide(cursor, buf[start] + Token.ToCloser) - 1) | 0;
      base = structure.base | 0;
    }
  }
}

function afterSpace(buf: Uint8Array, at: number): number {
  while (isSpace(buf[at])) at++;
  return at;
}

/** The offset of the last byte before `at` that is no space. */
function lastBefore(buf: Uint8Array, at: number): number {
  do at--;
  while (buf[at] <= Ascii.Space && isSpace(buf[at]));
  return at;
}

/** Whether the wanted key stands before a colon, in the container that opens at `start`. */
function isKeyBefore({ buf, view }: JsonCursor, colon: number, start: number, key: Step): boolean {
  const close = lastBefore(buf, colon);
  const open = close - key.size - 1;
  return (
    open > start && buf[open] === Ascii.Quote && buf[close] === Ascii.Quote && keyAt(buf, view, open + 1, key)
  );
}

/** Where the entry with this colon begins, with the comma before it. It is -1 if the text there is no map's entry. */
function entryOf(buf: Uint8Array, colon: number, start: number): number {
  let at = lastBefore(buf, colon);
  if (buf[start] !== Ascii.OpenBrace || buf[at] !== Ascii.Quote) return -1;
  do at--;
  while (at > start && buf[at] !== Ascii.Quote);
  if (at <= start) return -1;
  at = lastBefore(buf, at);
  if (at === start) return start + 1;
  const last = lastBefore(buf, at);
  return buf[at] === Ascii.Comma && last > start ? last + 1 : -1;
}

/**
 * Where the entry number `place` of the map at `start` begins. It is -1 unless it is certain that the entry's value
 * is the container at `child`, and that no earlier entry has its key.
 */
function firstEntry(buf: Uint8Array, outline: Outline, place: number, start: number, child: number): number {
  if (place < 0 || place >= OutlineLimit.Keys) return -1;
  const slots = outline.firstKeySlot();
  const colon = outline.keys[slots + place];
  if (lastBefore(buf, child) !== colon) return -1;
  for (let earlier = 0; earlier < place; earlier++) {
    if (haveSameKey(buf, outline.keys[slots + earlier], colon)) return -1;
  }
  return entryOf(buf, colon, start);
}

/** Compares the keys before two colons, backwards from their closing quotes. */
function haveSameKey(buf: Uint8Array, firstColon: number, secondColon: number): boolean {
  let a = lastBefore(buf, firstColon) - 1;
  let b = lastBefore(buf, secondColon) - 1;
  for (; a >= 0 && buf[a] === buf[b]; a--, b--) if (buf[a] === Ascii.Quote) return true;
  return false;
}
