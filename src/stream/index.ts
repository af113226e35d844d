export type { StreamFormat } from '../formats/list';
export type { Chunks } from './chunks';
export { fromJsonLines } from './lines';
export { type StreamOptions, type StreamRecord, records } from './records';
