import { int32At } from '../../core/bytes/numbers';
import { type Options, settingsOf } from '../../core/options';
import { type Framing, byHeader } from '../../core/stream/framing';
import { quickRuns } from '../../core/stream/runs';
import type { StreamTypes } from '../../core/stream/type';
import { RootKind } from '../../core/wire/source';
import { BsonCursor } from './cursor';
import { BsonWalker, elementsFrom, partOpener } from './walker';
import { FORMAT, Size, readHeader } from './wire';

function hopDocuments(buf: Uint8Array, most: number): number {
  let at = 0;
  while (at + Size.Least <= buf.length) {
    const size = int32At(buf, undefined, at);
    if (size < Size.Least || size > most || size > buf.length - at || buf[at + size - 1] !== 0) break;
    at += size;
  }
  return at;
}

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  const records = (): BsonCursor => new BsonCursor(settings, RootKind.Sequence);
  return {
    measure: byHeader(readHeader),
    blank: () => new BsonCursor(settings, RootKind.Value),
    sequence: records,
    findRun: quickRuns(records, settings, hopDocuments),
  };
}

export const streams: StreamTypes<'bson'> = {
  bson: {
    format: FORMAT,
    framing,
    walker: (feed, options) => new BsonWalker(feed, settingsOf(options)),
    elements: elementsFrom,
    opener: partOpener,
  },
};
