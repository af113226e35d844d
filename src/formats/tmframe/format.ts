import type { Format } from '../../core/format/descriptor';
import { byHeader } from '../../core/format/framing';
import { runsOf } from '../../core/format/runs';
import { TmframeCursor } from './cursor';
import { FORMAT, readHeader } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.tmframe'], stream: FORMAT, holds: 'records' }],
  framings: {
    tmframe(options) {
      const blank = (): TmframeCursor => new TmframeCursor(options?.strict);
      return {
        format: FORMAT,
        measure: byHeader(readHeader),
        blank,
        sequence: blank,
        findRun: runsOf(blank),
      };
    },
  },
};
