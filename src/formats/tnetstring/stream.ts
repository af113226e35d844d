import { type Options, settingsOf } from '../../core/options';
import { type Framing, byHeader } from '../../core/stream/framing';
import { runsOf } from '../../core/stream/runs';
import { type Layout, SizedWalker } from '../../core/stream/sized-walker';
import type { StreamTypes } from '../../core/stream/type';
import { RootKind } from '../../core/wire/source';
import { TnetstringCursor } from './cursor';
import { DIALECT, FORMAT, kindOf, readHeader } from './wire';

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options, DIALECT);
  const records = (): TnetstringCursor => new TnetstringCursor(settings, RootKind.Sequence);
  return {
    measure: byHeader(readHeader, 1),
    blank: () => new TnetstringCursor(settings, RootKind.Value),
    sequence: records,
    findRun: runsOf(records),
  };
}

const LAYOUT: Layout = {
  format: FORMAT,
  readHeader,
  trailer: 1,
  typeAt: (_start, end) => end - 1,
  kindOf,
  blank: (settings) => new TnetstringCursor(settings, RootKind.Value),
};

export const streams: StreamTypes<'tnetstring'> = {
  tnetstring: {
    format: FORMAT,
    framing,
    walker: (feed, options) => new SizedWalker(feed, LAYOUT, settingsOf(options, DIALECT)),
    hasLengths: true,
  },
};
