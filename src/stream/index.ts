export type { StreamFormat } from '../formats/list';
export { type Batches, batches } from './batches';
export type { Chunks } from './chunks';
export { fromJsonLines } from './lines';
export type { StreamOptions, StreamRecord } from './record-reader';
export { records } from './records';
