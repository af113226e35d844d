import { type Options, settingsOf } from '../../core/options';
import { type Framing, byHeader } from '../../core/stream/framing';
import { plainElements, quickRuns } from '../../core/stream/runs';
import { type Layout, SizedWalker } from '../../core/stream/sized-walker';
import type { StreamTypes } from '../../core/stream/type';
import { RootKind } from '../../core/wire/source';
import { BipfCursor } from './cursor';
import { logFraming } from './log';
import { DIALECT, FORMAT, Tag, Type, readHeader } from './wire';

/**
 * Passes over whole lists and maps of up to `most` bytes whose tags have one or two bytes, and returns the offset
 * reached.
 */
function hopContainers(buf: Uint8Array, most: number): number {
  let at = 0;
  while (at + 1 < buf.length) {
    const first = buf[at];
    const type: Type = first & Tag.TypeMask;
    let size = first >> Tag.TypeBits;
    if (first >= Tag.More) {
      if (buf[at + 1] >= Tag.More) break;
      size += (buf[at + 1] << (7 - Tag.TypeBits)) + Tag.SecondByte;
    }
    if ((type !== Type.Array && type !== Type.Object) || size >= most || size >= buf.length - at) break;
    at += size + 1;
  }
  return at;
}

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options, DIALECT);
  const records = (): BipfCursor => new BipfCursor(settings, RootKind.Sequence);
  return {
    measure: byHeader(readHeader),
    blank: () => new BipfCursor(settings, RootKind.Value),
    sequence: records,
    findRun: quickRuns(records, settings, hopContainers),
  };
}

const LAYOUT: Layout = {
  format: FORMAT,
  readHeader,
  trailer: 0,
  typeAt: (start) => start,
  kindOf: (tag) => tag & Tag.TypeMask,
  blank: (settings) => new BipfCursor(settings, RootKind.Value),
};

export const streams: StreamTypes<'bipf' | 'ssb-log'> = {
  bipf: {
    format: FORMAT,
    framing,
    walker: (feed, options) => new SizedWalker(feed, LAYOUT, settingsOf(options, DIALECT)),
    hasLengths: true,
    elements: plainElements,
  },
  'ssb-log': {
    format: FORMAT,
    isAlwaysSequence: true,
    framing: (options) => logFraming(settingsOf(options, DIALECT)),
  },
};
