import { DecodeError, InsituError, shifted } from '../errors';

export const CUT_OFF = 'the input ends before a value does';

export function tooLarge(format: string, offset: number, most: number): DecodeError {
  return new DecodeError(format, 'limit', offset, `a record is larger than maxRecordBytes (${most})`);
}

export function unknownFormat(names: readonly string[]): InsituError {
  return new InsituError(`expected one of ${[...names].sort().join(', ')} as the name of the format`);
}

/**
 * Moves an error from a cursor on a record that starts at `origin` to its place in the stream. The record is whole,
 * so what looks cut off to the cursor is malformed: more input would not mend it.
 */
export function inRecord(error: unknown, origin: number): unknown {
  if (!(error instanceof DecodeError) || error.code !== 'truncated') return shifted(error, origin);
  const reason = error.reason.replace('the input', 'the record');
  return new DecodeError(error.format, 'malformed', error.offset + origin, reason);
}

/** The same as `inRecord`, except in a text, whose cursors know their place in the stream already. */
export function inStream({ isText }: { readonly isText?: boolean }, error: unknown, origin: number): unknown {
  return isText ? error : inRecord(error, origin);
}
