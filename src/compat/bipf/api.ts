export { compare, compareString, createCompareAt } from './compare';
export { decode, getEncodedLength, getEncodedType, pluck, slice } from './decode';
export {
  allocAndEncode,
  allocAndEncodeIdempotent,
  encode,
  encodeIdempotent,
  encodingLength,
  getValueType,
  isIdempotent,
  markIdempotent,
} from './encode';
export { createSeekPath, iterate, seekKey, seekKey2, seekKeyCached, seekPath } from './seek';

/** Part of the abstract-encoding interface: it says that this codec works on Buffers. */
export const buffer = true;

/** The numbers that `getEncodedType` and `getValueType` give. */
export const types = {
  string: 0,
  buffer: 1,
  int: 2,
  double: 3,
  array: 4,
  object: 5,
  boolnull: 6,
  reserved: 7,
} as const;
