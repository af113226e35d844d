export { fromJsonLines } from './json-lines';
export { type FromJsonOptions, fromJson } from './json-reader';
export { type ToJsonOptions, toJson, writeJson } from './json-writer';
