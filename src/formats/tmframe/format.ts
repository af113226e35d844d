import type { Format } from '../../core/format/descriptor';
import { streams } from './stream';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.tmframe'], stream: FORMAT, holds: 'records' }],
  streams,
};
