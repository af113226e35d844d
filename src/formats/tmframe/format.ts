import type { Format } from '../../core/format/descriptor';
import { byHeader } from '../../core/format/framing';
import { TmframeCursor } from './cursor';
import { FORMAT, readHeader } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.tmframe'], stream: FORMAT, holds: 'records' }],
  framings: {
    tmframe: (options) => ({
      format: FORMAT,
      measure: byHeader(readHeader),
      blank: () => new TmframeCursor(options?.strict),
    }),
  },
};
