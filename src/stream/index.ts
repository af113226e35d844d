export type { Chunks } from '../core/stream/chunks';
export type { StreamOptions } from '../core/stream/options';
export type { Batches, StreamRecord } from '../core/stream/records';
export type { StreamFormat } from '../formats/list';
export { fromJsonLines } from './lines';
export { batches, records } from './records';
