import { countedStream } from '../../core/counted/stream';
import type { StreamTypes } from '../../core/stream/type';
import { CborTreeCursor } from './cursor';
import { FORMAT } from './wire';

export const streams: StreamTypes<'cbor'> = { cbor: /* @__PURE__ */ countedStream(FORMAT, CborTreeCursor) };
