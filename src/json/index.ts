export { type FromJsonOptions, fromJson } from './reader';
export { type ToJsonOptions, toJson, writeJson } from './writer';
