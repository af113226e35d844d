/** The base of every error that insitu throws. It is thrown as itself for misuse of the API. */
export class InsituError extends Error {
  override name = 'InsituError';
}

/** `'truncated'` only when more input could mend it. */
export type DecodeCode = 'truncated' | 'limit' | 'unsupported' | 'malformed';

/** Bad bytes or bad text. */
export class DecodeError extends InsituError {
  override name = 'DecodeError';

  constructor(
    readonly format: string,
    readonly code: DecodeCode,
    /** In bytes, or in UTF-16 code units where the input is a string. */
    readonly offset: number,
    /** The cause, without the place. */
    readonly reason: string,
    place = `offset ${offset}`,
  ) {
    super(`${format}: ${reason} at ${place}`);
  }
}

/** Sound data that is not what was asked for. */
export class KindError extends InsituError {
  override name = 'KindError';
}

/** One complaint of a Standard Schema, as its library made it. */
export interface ShapeIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Sound data that does not fit a shape. It reads like `features[72].mag: expected number, found string`. */
export class ShapeError extends KindError {
  override name = 'ShapeError';

  constructor(
    /** The keys and indexes that lead from the cursor to the value. */
    readonly path: readonly (string | number)[],
    /** Where the value starts in the cursor's input, in bytes. For a missing key, where its map does. */
    readonly offset: number,
    /** The cause, without the place. */
    readonly reason: string,
    /** All that a Standard Schema found wrong, if it was one that refused the value. */
    readonly issues?: readonly ShapeIssue[],
  ) {
    super(path.length === 0 ? `${reason} at the top` : `${describePath(path)}: ${reason}`);
  }
}

/** A value that the format cannot hold, or calls on a builder that do not add up to one value. */
export class EncodeError extends InsituError {
  override name = 'EncodeError';

  constructor(
    readonly format: string,
    /** The keys and indexes that lead to the value. */
    readonly path: readonly (string | number)[],
    /** The cause, without the place. */
    readonly reason: string,
  ) {
    super(`${format}: ${reason} at ${describePath(path)}`);
  }
}

const STEPS_SHOWN = 32;

export function describePath(path: readonly (string | number)[]): string {
  if (path.length === 0) return 'the top';
  const steps = path.slice(0, STEPS_SHOWN).map((step, i) => {
    const isName = typeof step === 'string' && /^[A-Za-z_$][\w$-]*$/.test(step);
    return isName ? (i > 0 ? '.' : '') + step : `[${JSON.stringify(step)}]`;
  });
  return steps.join('') + (path.length > STEPS_SHOWN ? '...' : '');
}

/** Moves an error from a piece of the input to its place in the whole. Other errors pass through. */
export function shifted(error: unknown, by: number): unknown {
  if (!(error instanceof DecodeError) || by === 0) return error;
  return new DecodeError(error.format, error.code, error.offset + by, error.reason);
}

/** Quotes the start of a text for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** Shows a byte for a message. */
export function showByte(byte: number): string {
  return `0x${byte.toString(16).padStart(2, '0')}`;
}
