// How each kind of stream sets its records apart.
import type { BaseCursor } from '../core/read/cursor';
import { DecodeError } from '../core/errors';
import { type ReadHeader, newHeader } from '../core/read/header';
import { Order, readInteger } from '../core/bytes/numbers';
import { type Options, settingsOf } from '../core/options';
import { RootKind } from '../core/read/reader';
import { ArgdataCursor } from '../formats/argdata/cursor';
import { BipfCursor } from '../formats/bipf/cursor';
import * as bipf from '../formats/bipf/wire';
import { type KeyStrings, SplCursor } from '../formats/spl/cursor';
import { Scanner } from '../formats/spl/scan';
import { TmframeCursor } from '../formats/tmframe/cursor';
import * as tmframe from '../formats/tmframe/wire';
import { TnetstringCursor } from '../formats/tnetstring/cursor';
import * as tnetstring from '../formats/tnetstring/wire';
import { type Measure, UNKNOWN } from './splitter';

export interface Framing {
  readonly format: string;
  readonly measure: Measure;
  /** The record that a frame ends with, if it has one. By default the frame is the record. */
  unwrap?(frame: Uint8Array): Uint8Array | undefined;
  /** Throws if the stream may not end after whole frames of this many bytes. */
  finish?(size: number): void;
  /** A new cursor, to be reset onto a record. */
  blank(): BaseCursor | TmframeCursor;
}

function byHeader(readHeader: ReadHeader, trailer = 0): Measure {
  const header = newHeader();
  return (buf, at, limit) =>
    readHeader(buf, at, limit, header) ? header.body - at + header.size + trailer : UNKNOWN;
}

function bipfFraming(options?: Options): Framing {
  const settings = settingsOf(options, bipf.DIALECT);
  return {
    format: bipf.FORMAT,
    measure: byHeader(bipf.readHeader),
    blank: () => new BipfCursor(settings, RootKind.Value),
  };
}

function tnetstringFraming(options?: Options): Framing {
  const settings = settingsOf(options, tnetstring.DIALECT);
  const measure = byHeader(tnetstring.readHeader, 1);
  return { format: tnetstring.FORMAT, measure, blank: () => new TnetstringCursor(settings, RootKind.Value) };
}

function tmframeFraming(options?: Options): Framing {
  return {
    format: tmframe.FORMAT,
    measure: byHeader(tmframe.readHeader),
    blank: () => new TmframeCursor(options?.strict),
  };
}

/** On a pipe or socket, an argdata message has a big-endian length of this many bytes before it. */
export const ARGDATA_PREFIX = 8;

function argdataFraming(options?: Options): Framing {
  const settings = settingsOf(options);
  return {
    format: 'argdata',
    measure: (buf, at, limit) =>
      at + ARGDATA_PREFIX > limit
        ? UNKNOWN
        : ARGDATA_PREFIX + Number(readInteger(buf, at, at + ARGDATA_PREFIX, Order.Big, false)),
    unwrap: (frame) => frame.subarray(ARGDATA_PREFIX),
    blank: () => new ArgdataCursor(settings),
  };
}

/** The first frame is the list of key strings. */
function splFraming(options?: Options): Framing {
  const settings = settingsOf(options);
  const scanner = new Scanner();
  let keys: KeyStrings | undefined;
  /** How far into the frame the scanner has come, if it has begun. */
  let scanned: number | undefined;
  return {
    format: 'spl',
    measure(buf, at, limit) {
      if (scanned === undefined) scanner.start(at, 0);
      else scanner.at = at + scanned;
      scanner.run(buf, limit, 0, Math.max(settings.maxDepth, 1));
      scanned = scanner.isWhole ? undefined : scanner.at - at;
      return scanner.isWhole ? scanner.at - at : UNKNOWN;
    },
    unwrap(frame) {
      if (keys) return frame;
      keys = new SplCursor(settings, RootKind.Sequence).reset(frame.slice()).keys;
      return undefined;
    },
    finish() {
      if (!keys) {
        throw new DecodeError('spl', 'truncated', 0, 'the input ends before the list of key strings does');
      }
    },
    blank: () => new SplCursor(settings, RootKind.Value, keys),
  };
}

/** A Secure Scuttlebutt log is blocks of records, each with a little-endian length. Zeros fill each block. */
export const enum Log {
  Block = 65536,
  Prefix = 2,
}

function logFraming(options?: Options): Framing {
  const malformed = (at: number, reason: string): DecodeError =>
    new DecodeError(bipf.FORMAT, 'malformed', at, reason);
  let isFilling = false;
  return {
    ...bipfFraming(options),
    measure(buf, at, limit, offset) {
      const room = Log.Block - (offset % Log.Block);
      if (room >= Log.Prefix && !isFilling) {
        if (at + Log.Prefix > limit) return UNKNOWN;
        const size = Log.Prefix + buf[at] + buf[at + 1] * 256;
        if (size > room) throw malformed(at, 'a record of the log crosses the end of its block');
        isFilling = size === Log.Prefix && size < room;
        return size;
      }
      // The filling is taken as it comes, so that no limit on records applies to it.
      const size = Math.min(room, limit - at);
      const stray = buf.subarray(at, at + size).findIndex((byte) => byte !== 0);
      if (stray >= 0) throw malformed(at + stray, 'expected only zeros after the last record of a block');
      isFilling = size < room;
      return size;
    },
    finish(size) {
      if (size % Log.Block !== 0) {
        throw new DecodeError(bipf.FORMAT, 'truncated', size, 'the log ends before a block does');
      }
    },
    // Filling and deleted records alike have only zeros after their first two bytes.
    unwrap: (frame) =>
      frame.some((byte, i) => i >= Log.Prefix && byte !== 0) ? frame.subarray(Log.Prefix) : undefined,
  };
}

export const FRAMINGS = {
  argdata: argdataFraming,
  bipf: bipfFraming,
  spl: splFraming,
  'ssb-log': logFraming,
  tmframe: tmframeFraming,
  tnetstring: tnetstringFraming,
};
