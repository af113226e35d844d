import { FrameReader } from '../core/stream/frame-reader';
import type { StreamOptions } from '../core/stream/options';
import { STREAMS } from '../formats/list';

export { inRecord } from '../core/stream/errors';

export class RecordReader extends FrameReader {
  constructor(name: string, options?: StreamOptions) {
    super(STREAMS[name], options);
  }
}
