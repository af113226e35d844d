// The loop that checks the grammar of JSON, one window at a time. It can pick values for a shape as it goes.
//
// It never says what is wrong. Where it cannot go on, it stops at the start of the member (an element, or a key
// with its value) and remembers the open brackets. Its driver moves the window there and runs it again. A member
// that the window cut is then whole, and a fault stops it again at once, which hands the text to the general code.
import { Ascii } from '../../../core/bytes/ascii';
import { Address, Entry, FieldAt, Flag, NodeAt } from './layout';
import { addEntry, addNumber, addText, dropEntry, findField, openTape } from './tape.as';
import { afterEscapes, nextStop, surveyWindow } from './text.as';

/** Where in the grammar the last run stopped. */
const enum Place {
  BeforeMember,
  /** Only in a value that is too long for a window. */
  InsideString,
  AfterValue,
  /** The text is complete. */
  End,
}

/** A frame of the stack has the closing bracket of a container, and the node of the plan that picks from it. */
const enum Frame {
  Closer = 0,
  Node = 2,
  Size = 4,
  /** The closer of the outermost frame, which no byte equals. */
  Top = 0x100,
}

/** Some characters as a little-endian word. */
const enum Word {
  QuoteAndColon = 0x3a22,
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
function afterSpace(at: i32): i32 {
  while (isSpace(byteAt(at))) at++;
  return at;
}

// @inline
function afterDigits(at: i32): i32 {
  return nextStop(Address.DigitStops, at);
}

// @inline
function afterPlainText(at: i32): i32 {
  return nextStop(Address.TextStops, at);
}

/** Remembers where the run stops, and returns its result. */
function stop(picks: bool, at: i32, place: Place, frame: i32): i32 {
  savedPlace = place;
  savedFrame = frame;
  if (picks) addEntry(place == Place.End ? Entry.Close : Entry.EndOfWindow, at);
  return place == Place.End ? ~(at - Address.Window) : at - Address.Window;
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
  let frame = savedFrame;
  let closer: i32 = load<u16>(frame, Frame.Closer);
  let node: i32 = picks ? load<u16>(frame, Frame.Node) : 0;
  if (!surveyWindow(end, flags)) return stop(picks, at, savedPlace, frame);

  // The loop begins after a value. To begin before a member, it is shown a comma just before the window.
  if (savedPlace == Place.BeforeMember) store<u8>(--at, Ascii.Comma);
  else if (savedPlace == Place.InsideString) {
    at = afterEscapes(afterPlainText(at));
    if (byteAt(at) != Ascii.Quote) return stop(picks, at, Place.InsideString, frame);
    at++;
  }

  while (true) {
    // After a value come any closing brackets, and then a comma.
    let byte = byteAt(at);
    if (byte != Ascii.Comma) {
      while (closer != Frame.Top) {
        if (byte == closer) {
          if (picks && node != 0) addEntry(Entry.Close, at);
          frame -= Frame.Size;
          closer = load<u16>(frame, Frame.Closer);
          if (picks) node = load<u16>(frame, Frame.Node);
        } else if (!isSpace(byte)) return stop(picks, at, Place.AfterValue, frame);
        if ((byte = byteAt(++at)) == Ascii.Comma) break;
      }
    }
    if (closer != Frame.Top || at < Address.Window) at++;
    else if ((flags & Flag.Sequence) == 0) return stop(picks, at, Place.End, frame);
    else if (byte == Ascii.Comma && flags & Flag.Commas) at++;
    else if (byte > Ascii.Space ? (byte | Ascii.LowerCase) != Ascii.OpenBrace : at >= cut) {
      // White space or a bracket must part the values of a sequence, or `truefalse` would be two.
      return stop(picks, at, Place.AfterValue, frame);
    }

    // This loop reads one member. It goes round again for the first member of a container that it has opened.
    while (true) {
      // `at` stays at the start of the member until `next` has passed all of it.
      byte = byteAt(at);
      if (byte <= Ascii.Space) byte = byteAt((at = afterSpace(at)));
      let start = at;
      // The node that picks this member's value, and the ordinal of its field as an entry's head has it.
      let child: i32 = 0;
      let field: i32 = 0;

      if (closer == Ascii.CloseBrace) {
        if (byte != Ascii.Quote) return stop(picks, at, Place.BeforeMember, frame);
        let close = afterPlainText(at + 1);
        start = close + 2;
        if (load<u16>(close) != Word.QuoteAndColon) {
          // An escape could spell a field's key in another way, which is for the general code to find out.
          if (!picks || node == 0 || !load<u16>(node, NodeAt.HasFields)) close = afterEscapes(close);
          if (byteAt(close) != Ascii.Quote) return stop(picks, at, Place.BeforeMember, frame);
          start = afterSpace(close + 1);
          if (byteAt(start++) != Ascii.Colon) return stop(picks, at, Place.BeforeMember, frame);
        }
        byte = byteAt(start);
        if (byte <= Ascii.Space) byte = byteAt((start = afterSpace(start)));

        if (picks && node != 0) {
          const found = findField(node, at + 1, close - at - 1);
          if (found != 0) {
            child = load<u16>(found, FieldAt.Node);
            field = i32(load<u16>(found, FieldAt.Ordinal)) << 8;
          } else if ((child = load<u16>(node, NodeAt.Rest)) != 0) {
            addText(0, at, close, afterPlainText(at + 1) == close);
          }
        }
      } else if (picks && node != 0) child = load<u16>(node, NodeAt.Element);

      // Each branch leaves the loop once it has passed a value. It falls through if that is faulty or cut.
      if (byte == Ascii.Quote) {
        let close = afterPlainText(start + 1);
        const isPlain = byteAt(close) == Ascii.Quote;
        if (!isPlain) close = afterEscapes(close);
        if (byteAt(close) == Ascii.Quote) {
          if (picks && child != 0) addText(field, start, close, isPlain);
          at = close + 1;
          break;
        }
        if (at == Address.Window) {
          // Moving the window cannot help, so the next one goes on inside the string.
          if (picks && child != 0) addEntry(field | Entry.Unread, start);
          return stop(picks, close, Place.InsideString, frame);
        }
      } else if (byte <= Ascii.Nine) {
        const first = start + i32(byte == Ascii.Minus);
        const point = byteAt(first) == Ascii.Zero ? first + 1 : afterDigits(first);
        const next = byteAt(point) == Ascii.Comma ? point : afterFraction(point);
        if (point != first && next < cut && u32(next - first) <= u32(maxDigits)) {
          if (picks && child != 0) addNumber(field, start, first, point, next);
          at = next;
          break;
        }
      } else if ((byte | Ascii.LowerCase) == Ascii.OpenBrace) {
        let next = start + 1;
        if (byteAt(next) <= Ascii.Space) next = afterSpace(next);
        if (frame < deepest && next < end) {
          if (picks && child != 0) {
            addEntry(field | (byte == Ascii.OpenBrace ? Entry.Map : Entry.List), start);
          }
          frame += Frame.Size;
          closer = byte + (Ascii.CloseBrace - Ascii.OpenBrace);
          node = child;
          store<i32>(frame, closer | (node << 16));
          at = next;
          if (byteAt(at) == closer) break;
          continue;
        }
      } else {
        const word = load<i32>(start);
        const isFalse = byte == 0x66 && load<i32>(start, 1) == Word.Alse;
        if (word == Word.Null || word == Word.True || isFalse) {
          if (picks && child != 0) {
            addEntry(field | (word == Word.Null ? Entry.Null : isFalse ? Entry.False : Entry.True), start);
          }
          at = start + 4 + i32(isFalse);
          break;
        }
      }

      // The next window reads this member again, so the entry of its key is taken back.
      if (picks && child != 0 && field == 0 && closer == Ascii.CloseBrace) dropEntry();
      const endsSequence = closer == Frame.Top && flags & Flag.Sequence && at == end && at < cut;
      return stop(picks, at, endsSequence ? Place.End : Place.BeforeMember, frame);
    }
  }
  // AssemblyScript does not see that the loop never ends.
  return unreachable();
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
