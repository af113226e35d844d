// The first stage of reading JSON: it finds the marks in one window of the text.
import { Ascii } from '../../core/bytes/ascii';
import { kernelLoader } from '../../core/bytes/kernel';
import { Token } from './wire';
import { Link, Memory, State } from './marks-layout';
import { code } from './marks.as.wasm';

export { Link, Memory, State };

export interface Marker {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly state: Int32Array;
  readonly marks: Int32Array;
  /** Marks the first `size` bytes of the window, and returns the number of marks. */
  readonly mark: (size: number) => number;
}

export function markerOn(memory: ArrayBuffer, mark: Marker['mark']): Marker {
  return {
    bytes: new Uint8Array(memory),
    view: new DataView(memory),
    state: new Int32Array(memory, Memory.State, State.Deepest + 1),
    marks: new Int32Array(memory, Memory.Marks, Memory.MostBytes + 1),
    mark,
  };
}

export const loadKernel = /* @__PURE__ */ kernelLoader(
  code,
  ({ memory, mark }: { memory: WebAssembly.Memory; mark: Marker['mark'] }) => markerOn(memory.buffer, mark),
);

/** The marker for where WebAssembly is forbidden. */
export function plainMarker(): Marker {
  const marker = markerOn(new ArrayBuffer(Memory.Size), (size) => markBytes(marker, size));
  return marker;
}

const open: number[] = [];

/** A backslash escapes the next byte wherever it stands, so that damaged text too has one reading. */
function markBytes({ bytes, state, marks }: Marker, size: number): number {
  let inString = state[State.InString];
  let hasEscape = state[State.HasEscape];
  let count = 0;
  let depth = 0;
  let deepest = 0;
  const end = Memory.Window + size;
  let at = Memory.Window + state[State.AfterBackslash];
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte === Ascii.Backslash) {
      hasEscape = inString;
      at++;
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
  state[State.AfterBackslash] = at - end;
  state[State.HasEscape] = hasEscape;
  state[State.Deepest] = deepest;
  return count;
}
