export { type Chunks, type StreamFormat, type StreamOptions, type StreamRecord, records } from './records';
