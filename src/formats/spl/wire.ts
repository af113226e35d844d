// SPL. A stream is a list of key strings, then objects. Any object may have a length before it, and blobs
// and integers must.
//
//     +------------------------------------+---------+------------------------------+
//     | length of the rest: 7 bits a byte, | control | FA objects FB    FC text 00  |
//     | little-endian, high bit clear      |  byte   | FD bytes    FE/FF magnitude  |
//     +------------------------------------+---------+------------------------------+
import { DecodeError, showByte } from '../../core/errors';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'spl';

export const enum Control {
  FirstKey = 0x80,
  LastKey = 0xef,
  List = 0xfa,
  ListEnd,
  String,
  Blob,
  Positive,
  Negative,
}

export const enum Limit {
  Keys = Control.LastKey - Control.FirstKey + 1,
  LengthBytes = 10,
}

export const enum Size {
  None = -1,
}

/** Reads a length, if there is one, and the control byte. `size` counts what follows, or is `Size.None`. */
export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  let length = 0;
  let next = at;
  for (let scale = 1; next < limit && buf[next] < Control.FirstKey; scale *= 128) {
    if (next - at === Limit.LengthBytes) throw malformed(at, 'a length has over 10 bytes');
    length += buf[next++] * scale;
  }
  if (next >= limit) return false;
  const control = buf[next];
  const isSized = next > at;
  if (control === Control.ListEnd || (control > Control.LastKey && control < Control.List)) {
    throw malformed(next, `expected an object, found ${showByte(control)}`);
  }
  if (!isSized && control >= Control.Blob) throw malformed(at, 'a blob or an integer has no length');
  const least = control === Control.List || control === Control.String ? 2 : 1;
  if (isSized && (control <= Control.LastKey ? length !== 1 : length < least)) {
    throw malformed(at, `an object that opens with ${showByte(control)} cannot have length ${length}`);
  }
  into.body = next + 1;
  into.size = length - 1;
  into.type = control;
  into.padded = isSized && buf[next - 1] === 0;
  return true;
}

function malformed(at: number, reason: string): DecodeError {
  return new DecodeError(FORMAT, 'malformed', at, reason);
}
