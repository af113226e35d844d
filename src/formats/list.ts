// The one list of formats. Streams, files, the command, the benchmark and the shared tests read it.
import type { Format } from '../core/format/descriptor';
import type { StreamTypes } from '../core/stream/type';
import { format as argdata } from './argdata/format';
import { streams as argdataStreams } from './argdata/stream';
import { format as bipf } from './bipf/format';
import { streams as bipfStreams } from './bipf/stream';
import { format as bson } from './bson/format';
import { streams as bsonStreams } from './bson/stream';
import { format as cbor } from './cbor/format';
import { streams as cborStreams } from './cbor/stream';
import { format as json } from './json/format';
import { streams as jsonStreams } from './json/stream';
import { format as loads } from './loads/format';
import { format as msgpack } from './msgpack/format';
import { streams as msgpackStreams } from './msgpack/stream';
import { format as spl } from './spl/format';
import { streams as splStreams } from './spl/stream';
import { format as structom } from './structom/format';
import { format as tmframe } from './tmframe/format';
import { streams as tmframeStreams } from './tmframe/stream';
import { format as tnetstring } from './tnetstring/format';
import { streams as tnetstringStreams } from './tnetstring/stream';

export const FORMATS: readonly Format[] = [
  json,
  bipf,
  argdata,
  tnetstring,
  spl,
  loads,
  structom,
  bson,
  cbor,
  msgpack,
  tmframe,
];

/** Every type of stream, by the name that users pass. It stands apart from `FORMATS` so that it needs no builder. */
export const STREAMS: StreamTypes = /* @__PURE__ */ (() => ({
  ...argdataStreams,
  ...bipfStreams,
  ...bsonStreams,
  ...cborStreams,
  ...jsonStreams,
  ...msgpackStreams,
  ...splStreams,
  ...tmframeStreams,
  ...tnetstringStreams,
}))();

/** The formats that `records`, `batches` and `matches` read from a stream. */
export type StreamFormat =
  | 'argdata'
  | 'bipf'
  | 'bson'
  | 'cbor'
  | 'json'
  | 'jsonl'
  | 'msgpack'
  | 'spl'
  | 'ssb-log'
  | 'tmframe'
  | 'tnetstring';

/** The stream whose records are frames, and not trees. */
export type FrameFormat = 'tmframe';
export type { FrameCursor } from './tmframe/cursor';

/** The formats that `seekFile` and `seekAsync` read. */
export type SeekFormat = 'argdata' | 'bipf' | 'bson' | 'cbor' | 'json' | 'msgpack' | 'tnetstring';

export function findFormat(name: string): Format | undefined {
  return FORMATS.find((format) => format.name === name);
}
