export type { StreamFormat } from '../formats/list';
export { type Chunks, type StreamOptions, type StreamRecord, records } from './records';
