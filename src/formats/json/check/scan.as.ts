// The loop that checks the grammar of JSON, one window at a time. It can pick values for a shape as it goes.
//
// It never says what is wrong. Where it cannot go on, it stops at the start of the member (an element, or a key
// with its value) and remembers the open brackets. Its driver moves the window there and runs it again. A member
// that the window cut is then whole, and a fault stops it again at once, which hands the text to the general code.
import { Ascii } from '../../../core/bytes/ascii';
import { Address, Entry, FieldAt, Flag, NodeAt } from './layout';
import { addEntry, addNumber, addText, dropEntry, findField, openTape } from './tape.as';
import { afterAnyText, afterPlainText, openText } from './text.as';

/** Where in the grammar the last run stopped. */
const enum Place {
  BeforeMember,
  /** Only in a value that is too long for a window. */
  InsideString,
  AfterValue,
}

/** A frame of the stack has the closing bracket of a container, and the node of the plan that picks from it. */
const enum Frame {
  Closer = 0,
  Node = 2,
  Size = 4,
  /** The closer of the outermost frame, which no byte equals. */
  Top = 0x100,
}

/** Four letters as a little-endian word. */
const enum Word {
  Null = 0x6c6c756e,
  True = 0x65757274,
  /** The end of `false`. */
  Alse = 0x65736c61,
}

let savedPlace = Place.BeforeMember;
let savedFrame: i32 = 0;

// @inline
function byteAt(at: i32): i32 {
  return load<u8>(at);
}

// @inline
function isSpace(byte: i32): bool {
  return byte <= Ascii.Space && (byte == Ascii.Space || ((0x2600 >> byte) & 1) != 0);
}

/** JSON on hot paths has no white space, so this is called only where the expected byte is not there. */
// @inline
function afterSpace(at: i32): i32 {
  while (isSpace(byteAt(at))) at++;
  return at;
}

// @inline
function afterDigits(at: i32): i32 {
  while (u32(byteAt(at) - Ascii.Zero) <= 9) at++;
  return at;
}

/**
 * Checks the `size` bytes of the window. Returns how many of them it has accepted, or the complement of that
 * number if the text is complete. `picks` is a constant, so the kernel that only checks has no code for picking.
 */
// @inline
export function scan(picks: bool, size: i32, flags: i32, maxDepth: i32, maxDigits: i32): i32 {
  const end = Address.Window + size;
  // Zeros are allowed nowhere in JSON, so they stop every loop, and no step has to test for the end.
  v128.store(end, i8x16.splat(0));
  openText(end, flags);
  if (picks) openTape();
  if (flags & Flag.First) {
    savedPlace = Place.BeforeMember;
    savedFrame = Address.Stack;
    // The values of a sequence are the elements of the root node. One value is the element of the node before it.
    const top = flags & Flag.Sequence ? Address.Plan + NodeAt.Size : Address.Plan;
    store<i32>(Address.Stack, Frame.Top | (top << 16));
  }
  // A token that reaches this far may go on in the next window.
  const cut = flags & Flag.Last ? end + 1 : end;
  const deepest = Address.Stack + Frame.Size * maxDepth;

  let at: i32 = Address.Window;
  let place = savedPlace;
  let frame = savedFrame;
  let closer: i32 = load<u16>(frame, Frame.Closer);
  let node: i32 = picks ? load<u16>(frame, Frame.Node) : 0;
  let isComplete = false;

  if (place == Place.InsideString) {
    at = afterAnyText(at);
    if (byteAt(at) == Ascii.Quote) {
      at++;
      place = Place.AfterValue;
    }
  }

  while (place != Place.InsideString) {
    if (place == Place.BeforeMember) {
      // `at` stays at the start of the member until `next` has passed all of it.
      let byte = byteAt(at);
      if (byte <= Ascii.Space) byte = byteAt((at = afterSpace(at)));
      let next = at;
      // The node that picks this member's value, and the ordinal of its field as an entry's head has it.
      let child: i32 = 0;
      let field: i32 = 0;
      let hasKeyEntry = false;

      if (closer == Ascii.CloseBrace) {
        if (byte != Ascii.Quote) break;
        let close = afterPlainText(at + 1);
        const isPlain = byteAt(close) == Ascii.Quote;
        if (!isPlain) {
          close = afterAnyText(close);
          if (byteAt(close) != Ascii.Quote) break;
          // An escape could spell a field's key in another way, which is for the general code to find out.
          if (picks && node != 0 && load<u16>(node, NodeAt.HasFields) && hasBackslash(at, close)) break;
        }
        next = close + 1;
        if (byteAt(next) != Ascii.Colon && byteAt((next = afterSpace(next))) != Ascii.Colon) break;
        byte = byteAt(++next);
        if (byte <= Ascii.Space) byte = byteAt((next = afterSpace(next)));

        if (picks && node != 0) {
          const found = findField(node, at + 1, close - at - 1);
          if (found != 0) {
            child = load<u16>(found, FieldAt.Node);
            field = i32(load<u16>(found, FieldAt.Ordinal)) << 8;
          } else if ((child = load<u16>(node, NodeAt.Rest)) != 0) {
            addText(0, at, close, isPlain);
            hasKeyEntry = true;
          }
        }
      } else if (picks && node != 0) child = load<u16>(node, NodeAt.Element);

      // Each branch sets `next` to the end of the value, or to 0 if the value is faulty or cut.
      const start = next;
      if (byte == Ascii.Quote) {
        next = afterPlainText(start + 1);
        const isPlain = byteAt(next) == Ascii.Quote;
        if (isPlain || byteAt((next = afterAnyText(next))) == Ascii.Quote) {
          if (picks && child != 0) addText(field, start, next, isPlain);
          next++;
        } else if (at == Address.Window) {
          // Moving the window cannot help, so the next one goes on inside the string.
          if (picks && child != 0) addEntry(field | Entry.Unread, start);
          at = next;
          place = Place.InsideString;
          break;
        } else next = 0;
      } else if (byte <= Ascii.Nine) {
        const first = start + i32(byte == Ascii.Minus);
        const point = byteAt(first) == Ascii.Zero ? first + 1 : afterDigits(first);
        next = point == first ? 0 : byteAt(point) == Ascii.Comma ? point : afterFraction(point);
        if (next >= cut || next - first > maxDigits) next = 0;
        if (picks && child != 0 && next != 0) addNumber(field, start, first, point, next);
      } else if ((byte | Ascii.LowerCase) == Ascii.OpenBrace) {
        next = start + 1;
        let inside = byteAt(next);
        if (inside <= Ascii.Space) inside = byteAt((next = afterSpace(next)));
        if (frame >= deepest || next >= end) next = 0;
        else {
          if (picks && child != 0) {
            addEntry(field | (byte == Ascii.OpenBrace ? Entry.Map : Entry.List), start);
          }
          frame += Frame.Size;
          closer = byte + (Ascii.CloseBrace - Ascii.OpenBrace);
          node = child;
          store<i32>(frame, closer | (node << 16));
          if (inside != closer) {
            at = next;
            continue;
          }
        }
      } else {
        const word = load<i32>(start);
        const isFalse = byte == 0x66 && load<i32>(start, 1) == Word.Alse;
        next = word == Word.Null || word == Word.True ? start + 4 : isFalse ? start + 5 : 0;
        if (picks && child != 0 && next != 0) {
          addEntry(field | (word == Word.Null ? Entry.Null : isFalse ? Entry.False : Entry.True), start);
        }
      }
      if (next == 0) {
        if (picks && hasKeyEntry) dropEntry();
        break;
      }
      at = next;
    }

    // After a value come any closing brackets, and then a comma.
    let byte = byteAt(at);
    while (byte != Ascii.Comma && closer != Frame.Top) {
      if (byte == closer) {
        if (picks && node != 0) addEntry(Entry.Close, at);
        frame -= Frame.Size;
        closer = load<u16>(frame, Frame.Closer);
        if (picks) node = load<u16>(frame, Frame.Node);
      } else if (!isSpace(byte)) break;
      byte = byteAt(++at);
    }
    place = Place.AfterValue;
    if (closer == Frame.Top) {
      isComplete = (flags & Flag.Sequence) == 0;
      if (isComplete) break;
      if (byte == Ascii.Comma && flags & Flag.Commas) at++;
      // White space or a bracket must part the values of a sequence, or `truefalse` would be two.
      else if (byte > Ascii.Space ? (byte | Ascii.LowerCase) != Ascii.OpenBrace : at >= cut) break;
    } else if (byte == Ascii.Comma) at++;
    else break;
    place = Place.BeforeMember;
  }

  if (flags & Flag.Sequence && flags & Flag.Last) {
    isComplete = at == end && closer == Frame.Top && place == Place.BeforeMember;
  }
  if (picks) addEntry(isComplete ? Entry.Close : Entry.EndOfWindow, at);
  savedPlace = place;
  savedFrame = frame;
  const accepted = i32(at - Address.Window);
  return isComplete ? ~accepted : accepted;
}

/** Passes over any fraction and any exponent after the whole part of a number. Returns 0 if one has no digits. */
// @inline
function afterFraction(at: i32): i32 {
  if (byteAt(at) == Ascii.Point) {
    const first = at + 1;
    if ((at = afterDigits(first)) == first) return 0;
  }
  if ((byteAt(at) | Ascii.LowerCase) != Ascii.LowerE) return at;
  const sign = byteAt(at + 1);
  const first = at + 1 + i32(sign == Ascii.Plus || sign == Ascii.Minus);
  return (at = afterDigits(first)) == first ? 0 : at;
}

// @inline
function hasBackslash(at: i32, end: i32): bool {
  while (at < end && byteAt(at) != Ascii.Backslash) at++;
  return at < end;
}
