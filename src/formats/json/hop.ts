// Fast paths for the two hottest moves: down to a key's value, and on to the next map of a list. They work on a
// container that opens in the window of marks, keep every position in a local variable, and never throw. On
// anything unusual they give up, and the general code does the move.
//
// They read the window, and not the input, because a small input has no DataView. Each `| 0` tells the engine
// that a sum needs no check for overflow. A colon's link is 0, so its whole mark is its place.
import { Ascii } from '../../core/bytes/ascii';
import { type Step, keyAt } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import { End, type Item } from '../../core/wire/item';
import { Link } from './marks';
import { afterDigits } from './numbers';
import type { Structure } from './structure';
import { isSpace } from './wire';

const enum Word {
  Null = 0x6c6c756e,
}

/** What `hopToKey` did. */
export const enum Hopped {
  /** It has given up, and changed nothing. */
  Not,
  /** It has filled in the whole item. */
  ToValue,
  /** It has left the value's first token, from `start` on, to the general code. */
  ToColon,
}

/**
 * Passes over the marks after `mark` that cannot belong to the key, and returns the first that may. It passes a
 * nested container in one step, and a colon if the three bytes before its quote are not the key's last three.
 */
export function nextCandidate({ marks, view }: Structure, mark: number, { size, tail }: Step): number {
  const ending = (tail >>> 8) | (Ascii.Quote << 24);
  const mask = size < 3 ? -1 << (24 - 8 * size) : -1;
  for (;;) {
    const place = marks[(mark = (mark + 1) | 0)];
    const link = place >> Link.Shift;
    if (link === Link.Colon) {
      const before = view.getInt32((place - 4) | 0, true);
      if ((before & mask) === ending || before >> 24 !== Ascii.Quote) return mark;
    } else if (link > 0) mark = link;
    else return mark;
  }
}

/** The place of the last byte before `place` that is no space. The caller knows that a bracket lies before it. */
function lastBefore(view: DataView, place: number): number {
  do place = (place - 1) | 0;
  while (isSpace(view.getUint8(place)));
  return place;
}

/** Finds a key that has no escapes, in the map whose mark is `map.formatNote`. */
export function hopToKey(structure: Structure, map: Item, step: Step, into: Item): Hopped {
  const { marks, view } = structure;
  const base = structure.base | 0;
  const first = map.formatNote | 0;
  const opening = (map.start - base) | 0;
  let mark = first;
  let colon;
  let open;
  do {
    colon = marks[(mark = nextCandidate(structure, mark, step) | 0)];
    if (colon >> Link.Shift !== Link.Colon || view.getUint8((colon - 1) | 0) !== Ascii.Quote) {
      return Hopped.Not;
    }
    open = (colon - 2 - step.size) | 0;
  } while (
    open <= opening ||
    view.getUint8(open) !== Ascii.Quote ||
    (step.size > 3 &&
      !(step.size <= 7
        ? view.getInt32((open + 1) | 0, true) === step.head
        : keyAt(structure.bytes, view, (open + 1) | 0, step)))
  );

  // The key must follow the opening brace or a comma. `before` becomes the start of the entry.
  let before = (open - 1) | 0;
  if (view.getUint8(before) <= Ascii.Space) before = lastBefore(view, open) | 0;
  if (before === opening) before = (before + 1) | 0;
  else if (
    mark === first + 1 ||
    view.getUint8(before) !== Ascii.Comma ||
    view.getUint8((before - 1) | 0) <= Ascii.Space
  ) {
    return Hopped.Not;
  }

  // A map, a string, a null, or a number with no exponent is placed here.
  const start = (colon + (view.getUint8((colon + 1) | 0) === Ascii.Space ? 2 : 1)) | 0;
  const word = view.getInt32(start, true);
  const byte = word & 0xff;
  let kind = byte === Ascii.OpenBrace ? Kind.Map : byte === Ascii.Quote ? Kind.String : Kind.None;
  let end = start;
  if (word === Word.Null) {
    end = (start + 4) | 0;
    kind = Kind.Null;
  } else if (kind === Kind.None) {
    const digits = (start + +(byte === Ascii.Minus)) | 0;
    const whole = (end = afterDigits(view, digits) | 0);
    if (view.getUint8(whole) === Ascii.Point) end = afterDigits(view, (whole + 1) | 0) | 0;
    // A zero stands alone before a point, and -0 is a float.
    const isUnusual =
      view.getUint8(digits) === Ascii.Zero && (whole > digits + 1 || (end === whole && digits > start));
    if (whole > digits && end !== whole + 1 && !isUnusual) kind = end === whole ? Kind.Int : Kind.Float;
  }
  const stop = view.getUint8(end);
  const isToken = end > start;
  map.entered = true;
  into.entered = false;
  into.formatNote = (mark + 1) | 0;
  into.entry = (base + before) | 0;
  into.index = 1;
  into.start = (base + colon + 1) | 0;
  if (
    kind === Kind.None ||
    end >= structure.limit ||
    (isToken && stop !== Ascii.Comma && stop !== Ascii.CloseBrace)
  ) {
    return Hopped.ToColon;
  }
  into.kind = kind;
  into.start = (base + start) | 0;
  into.body = (base + start + +!isToken) | 0;
  into.bodyEnd = isToken ? (base + end) | 0 : map.bodyEnd;
  into.end = isToken ? (base + end) | 0 : End.Unknown;
  return Hopped.ToValue;
}

/** Moves a container on to the next value of its list or sequence, if that is a map that closes in the window. */
export function hopToNextMap({ marks, view, base }: Structure, item: Item): boolean {
  const partner = marks[item.formatNote] >> Link.Shift;
  if (partner <= 0) return false;
  const close = marks[partner] & Link.Place;
  const next = marks[(partner + 1) | 0];
  const open = next & Link.Place;
  if (next < 1 << Link.Shift || view.getUint8(open) !== Ascii.OpenBrace) return false;
  let before = (open - 1) | 0;
  if (view.getUint8(before) <= Ascii.Space) before = lastBefore(view, open) | 0;
  if (item.depth > 0) before = view.getUint8(before) === Ascii.Comma ? (before - 1) | 0 : 0;
  if (before !== close) return false;
  item.kind = Kind.Map;
  item.entry = (base + close + 1) | 0;
  item.start = (base + open) | 0;
  item.body = (base + open + 1) | 0;
  item.bodyEnd = item.up.bodyEnd;
  item.end = End.Unknown;
  item.index = (item.index + 1) | 0;
  item.formatNote = (partner + 1) | 0;
  item.entered = false;
  item.up.entered = true;
  return true;
}
