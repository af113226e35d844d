import { DecodeError } from '../../core/errors';
import { type Options, settingsOf } from '../../core/options';
import { type Framing, UNKNOWN } from '../../core/stream/framing';
import { runsOf } from '../../core/stream/runs';
import type { StreamTypes } from '../../core/stream/type';
import { RootKind } from '../../core/wire/source';
import { type KeyStrings, SplCursor } from './cursor';
import { Scanner } from './scan';
import { FORMAT } from './wire';

/** The first frame is the list of key strings. */
function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  const scanner = new Scanner();
  let keys: KeyStrings | undefined;
  /** How many bytes of the current frame the scanner has passed. It is `undefined` between frames. */
  let scanned: number | undefined;
  const objects = (): SplCursor => new SplCursor(settings, RootKind.Sequence, keys);
  const findRun = runsOf(objects);
  return {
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
        throw new DecodeError(FORMAT, 'truncated', 0, 'the input ends before the list of key strings does');
      }
    },
    blank: () => new SplCursor(settings, RootKind.Value, keys),
    sequence: objects,
    findRun: (bytes, most, offset) => keys && findRun(bytes, most, offset),
  };
}

export const streams: StreamTypes<'spl'> = { spl: { format: FORMAT, framing } };
