import type { Format } from '../../core/format/descriptor';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.tmframe'], stream: FORMAT, holds: 'records' }],
};
