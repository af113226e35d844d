// The first stage of skipping: a marker finds the marks in one window of the text. wire.ts shows what a mark is.
import { Ascii } from '../../core/bytes/ascii';
import { kernelLoader } from '../../core/bytes/kernel';
import { Link, Memory, State } from './marks-layout';
import { code } from './marks.as.wasm';
import { REST_OF_STRING } from './place';
import { Token, isLineBreak } from './wire';

export { Link, Memory, State };

/** A memory, seen in several ways, and the function that finds the marks in it. */
export interface Marker {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly state: Int32Array;
  readonly marks: Int32Array;
  /** Marks the first `size` bytes of the window, or those before `State.Damage`, and returns the number of marks. */
  readonly mark: (size: number) => number;
}

function markerOn(memory: ArrayBuffer, mark: Marker['mark']): Marker {
  return {
    bytes: new Uint8Array(memory),
    view: new DataView(memory),
    state: new Int32Array(memory, Memory.State, State.Count),
    marks: new Int32Array(memory, Memory.Marks, Memory.MostBytes + 1),
    mark,
  };
}

/** A new marker that runs in WebAssembly, or `null` where that is forbidden. */
export function kernelMarker(): Marker | null {
  return kernelLoader(code, ({ mark }: Marker, memory) => markerOn(memory, mark))();
}

/** A new marker that runs in JavaScript. */
export function plainMarker(): Marker {
  const marker = markerOn(new ArrayBuffer(Memory.Size), (size) => markBytes(marker, size));
  return marker;
}

/** What an error says was expected in place of the byte at which a marker stopped. */
export function expectedAtDamage(byte: number): string {
  return isLineBreak(byte) ? REST_OF_STRING : 'JSON';
}

/** The numbers of the marks whose brackets are open. */
const open: number[] = [];

/** A backslash escapes the next byte even outside a string, as it does in the kernel. */
function markBytes({ bytes, state, marks }: Marker, size: number): number {
  let inString = state[State.InString];
  let afterBackslash = state[State.AfterBackslash];
  let hasEscape = state[State.HasEscape];
  let count = 0;
  let depth = 0;
  let deepest = 0;
  const end = Memory.Window + size;
  let at: number = Memory.Window;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte <= Token.Slash && (inString ? isLineBreak(byte) : byte === Token.Slash || byte === Token.Hash)) {
      break;
    }
    if (afterBackslash) afterBackslash = 0;
    else if (byte === Ascii.Backslash) {
      hasEscape = inString;
      afterBackslash = 1;
    } else if (byte === Ascii.Quote) {
      if (hasEscape) marks[count++] = at | (Link.Escaped << Link.Shift);
      hasEscape = 0;
      inString ^= 1;
    } else if (inString) continue;
    else if (byte === Ascii.Colon) marks[count++] = at;
    else if ((byte | Ascii.LowerCase) === Ascii.OpenBrace) {
      open[depth++] = count;
      deepest = Math.max(deepest, depth);
      marks[count++] = at | (Link.Open << Link.Shift);
    } else if ((byte | Ascii.LowerCase) === Ascii.CloseBrace) {
      const place = depth > 0 ? marks[open[--depth]] & Link.Place : 0;
      if (place > 0 && bytes[place] + Token.ToCloser === byte) {
        marks[open[depth]] = place | (count << Link.Shift);
      } else depth = 0;
      marks[count++] = at | (Link.Close << Link.Shift);
    }
  }
  state[State.InString] = inString;
  state[State.AfterBackslash] = afterBackslash;
  state[State.HasEscape] = hasEscape;
  state[State.Deepest] = deepest;
  state[State.Damage] = at < end ? at : 0;
  return count;
}
