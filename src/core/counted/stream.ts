// @per-format
import { settingsOf } from '../options';
import { plainElements } from '../stream/runs';
import type { StreamType } from '../stream/type';
import { type CountedClass, countedFraming } from './framing';
import { CountedWalker } from './walker';

/** The streams of MessagePack and CBOR, which differ only in their cursors. */
export function countedStream(format: string, Cursor: CountedClass): StreamType {
  return {
    format,
    framing: (options) => countedFraming(Cursor, settingsOf(options)),
    walker: (feed, options) => new CountedWalker(feed, Cursor, settingsOf(options)),
    elements: plainElements,
  };
}
