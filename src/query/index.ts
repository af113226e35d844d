export { columns } from './columns';
export { type ConvertOptions, convert } from './convert';
export { type JsonPath, jsonPath } from './jsonpath';
export { type Index, index } from './offset-index';
export { type Range, enterRange, split } from './ranges';
export { type OnMatch, type Selection, select } from './select';
export { ShapeError, type ShapeIssue } from '../core/errors';
export { type Infer, type Shape, type StandardSchema, shape } from './shape';
export { cursorOf, view } from './view';
