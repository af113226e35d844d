import { Order, putInteger, readInteger } from '../../core/bytes/numbers';
import { type Options, settingsOf } from '../../core/options';
import { type Framing, UNKNOWN } from '../../core/stream/framing';
import { prefixedSequence } from '../../core/stream/prefixed';
import { runsOf } from '../../core/stream/runs';
import { type Layout, SizedWalker } from '../../core/stream/sized-walker';
import type { StreamTypes } from '../../core/stream/type';
import { Kind } from '../../core/values/kind';
import { ArgdataCursor } from './cursor';
import { FORMAT, KINDS, readHeader } from './wire';

/** On a pipe or socket, a message has a big-endian length of this many bytes before it. */
const ARGDATA_PREFIX = 8;

export function prefix(size: number): Uint8Array {
  const bytes = new Uint8Array(ARGDATA_PREFIX);
  putInteger(bytes, 0, ARGDATA_PREFIX, size, Order.Big);
  return bytes;
}

function sizeAt(buf: Uint8Array, at: number): number {
  return Number(readInteger(buf, at, at + ARGDATA_PREFIX, Order.Big, false));
}

const messages = /* @__PURE__ */ prefixedSequence(ArgdataCursor, ARGDATA_PREFIX, sizeAt);

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  return {
    measure: (buf, at, limit) => (at + ARGDATA_PREFIX > limit ? UNKNOWN : ARGDATA_PREFIX + sizeAt(buf, at)),
    unwrap: (frame) => frame.subarray(ARGDATA_PREFIX),
    blank: () => new ArgdataCursor(settings),
    sequence: () => messages(settings),
    findRun: runsOf(() => messages(settings)),
  };
}

const LAYOUT: Layout = {
  format: FORMAT,
  readHeader,
  trailer: 0,
  isBare: true,
  typeAt: (start) => start,
  kindOf: (tag) => KINDS[tag] ?? Kind.None,
  blank: (settings) => new ArgdataCursor(settings),
};

export const streams: StreamTypes<'argdata'> = {
  argdata: {
    format: FORMAT,
    framing,
    walker: (feed, options) => new SizedWalker(feed, LAYOUT, settingsOf(options)),
    hasLengths: true,
    isBare: true,
  },
};
