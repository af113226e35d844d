import { countedStream } from '../../core/counted/stream';
import type { StreamTypes } from '../../core/stream/type';
import { MsgpackCursor } from './cursor';
import { FORMAT } from './wire';

export const streams: StreamTypes<'msgpack'> = {
  msgpack: /* @__PURE__ */ countedStream(FORMAT, MsgpackCursor),
};
