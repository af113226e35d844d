// The one list of formats. Streams, files, the command, the benchmark and the shared tests read it.
import type { Format } from '../core/format/descriptor';
import type { StreamTypes } from '../core/stream/type';
import { format as argdata } from './argdata/format';
import { format as bipf } from './bipf/format';
import { format as bson } from './bson/format';
import { format as cbor } from './cbor/format';
import { format as json } from './json/format';
import { format as loads } from './loads/format';
import { format as msgpack } from './msgpack/format';
import { format as spl } from './spl/format';
import { format as structom } from './structom/format';
import { format as tmframe } from './tmframe/format';
import { format as tnetstring } from './tnetstring/format';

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

/** Every type of stream, by the name that users pass. */
export const STREAMS: StreamTypes = /* @__PURE__ */ (() =>
  Object.fromEntries(FORMATS.flatMap(({ streams }) => Object.entries(streams))))();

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
