import { builder, cursor, decode, encode, replace, validate } from '.';
import { Order, putInteger, readInteger } from '../../core/bytes/numbers';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, UNKNOWN } from '../../core/format/framing';
import { prefixedSequence } from '../../core/format/prefixed';
import { runsOf } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { ArgdataCursor } from './cursor';
import { FORMAT, KINDS, readHeader } from './wire';

/** On a pipe or socket, a message has a big-endian length of this many bytes before it. */
const ARGDATA_PREFIX = 8;

function prefix(size: number): Uint8Array {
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
    format: FORMAT,
    measure: (buf, at, limit) => (at + ARGDATA_PREFIX > limit ? UNKNOWN : ARGDATA_PREFIX + sizeAt(buf, at)),
    unwrap: (frame) => frame.subarray(ARGDATA_PREFIX),
    blank: () => new ArgdataCursor(settings),
    sequence: () => messages(settings),
    findRun: runsOf(() => messages(settings)),
  };
}

export const format: Format = {
  name: FORMAT,
  files: [
    { name: FORMAT, extensions: ['.argdata'], holds: 'one' },
    { name: 'argdata-stream', extensions: [], stream: FORMAT, holds: 'records', prefix },
  ],
  framings: { argdata: framing },
  tree: {
    entry: { cursor, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'fd'],
    intBits: Infinity,
    takesWholeInput: true,
    layout: {
      readHeader,
      trailer: 0,
      isBare: true,
      keys: [Kind.String],
      span(_at, start, end, byteAt) {
        const kind = start === end ? Kind.Null : (KINDS[byteAt(start)] ?? Kind.None);
        return { kind, start, body: start + 1, bodyEnd: kind === Kind.String ? end - 1 : end, end };
      },
    },
  },
};
