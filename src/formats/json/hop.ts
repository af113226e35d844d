// The hottest steps over the marks. They read the window, which has a view even where a small input has none.
import { Ascii } from '../../core/bytes/ascii';
import type { Step } from '../../core/search/step';
import { Link } from './marks';
import type { Structure } from './structure';
import { isSpace } from './wire';

/**
 * After `mark`, the first of a map's own marks that may belong to the key: a colon that follows its last bytes or
 * no quote, a string with escapes, the closing brace, a bracket whose partner is not known, or the window's end.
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

/** The place of the last byte before `place` that is no space. A bracket in the window must stop this. */
export function lastBefore(view: DataView, place: number): number {
  let byte;
  do byte = view.getUint8((place = (place - 1) | 0));
  while (byte <= Ascii.Space && isSpace(byte));
  return place;
}
