import type { Options } from '../../core/options';
import { type Framing, byHeader } from '../../core/stream/framing';
import { runsOf } from '../../core/stream/runs';
import type { StreamTypes } from '../../core/stream/type';
import { TmframeCursor } from './cursor';
import { FORMAT, readHeader } from './wire';

function framing(options: Options | undefined): Framing {
  const blank = (): TmframeCursor => new TmframeCursor(options?.strict);
  return { measure: byHeader(readHeader), blank, sequence: blank, findRun: runsOf(blank) };
}

export const streams: StreamTypes<'tmframe'> = { tmframe: { format: FORMAT, isFlat: true, framing } };
