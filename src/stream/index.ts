export type { FrameCursor, SeekFormat, StreamFormat } from '../formats/list';
export { fromJsonLines } from './lines';
export { type MatchOptions, type StreamMatch, matches } from './matches';
export { batches, records } from './records';
export { type RangeSource, type SeekOptions, seekAsync } from './seek';
