export { tooLarge } from '../stream/errors';
export { type RecordLimit, recordLimit } from '../stream/options';
export { Splitter } from '../stream/splitter';
