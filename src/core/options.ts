import { InsituError } from './errors';

/** What readers and writers of every tree format take. */
export interface Limits {
  /** How many containers may lie inside one another. Default 1000. */
  maxDepth?: number;
  /** How many decimal digits an integer may have. Default 100,000. */
  maxDigits?: number;
}

/** How strictly, and within what limits, an input is read. */
export interface ReadOptions extends Limits {
  /** Holds the input to the letter of the spec, or of the dialect, and refuses padded encodings. */
  strict?: boolean;
}

/** What `validate` and `builder` take, in the formats that have `sequence`. */
export interface SequenceOptions {
  /** Allows zero or more values at the top. */
  sequence?: boolean;
}

/** The options of any format. */
export interface Options extends ReadOptions, SequenceOptions {
  dialect?: string;
  strings?: boolean;
}

/** Options with their defaults filled in. */
export interface Settings {
  readonly maxDepth: number;
  readonly maxDigits: number;
  readonly strict: boolean;
  readonly dialect: string | undefined;
  readonly strings: boolean;
  readonly sequence: boolean;
}

const DEFAULTS: Settings = {
  maxDepth: 1000,
  maxDigits: 100_000,
  strict: false,
  dialect: undefined,
  strings: false,
  sequence: false,
};

/** Throws unless the options that a user has given, if any, are an object. */
export function checkOptions(options: object | undefined): void {
  if (options === null) throw new InsituError('expected an object of options, found null');
}

/** `known` is the one dialect that the format has, if any. */
export function settingsOf(options: Options | undefined, known?: string): Settings {
  if (options === undefined) return DEFAULTS;
  checkOptions(options);
  const { maxDepth = DEFAULTS.maxDepth, maxDigits = DEFAULTS.maxDigits, dialect } = options;
  if (!(maxDepth >= 0 && maxDigits >= 20)) {
    throw new InsituError('expected a maxDepth of 0 or more and a maxDigits of 20 or more');
  }
  if (dialect !== undefined && dialect !== known) {
    throw new InsituError(`expected ${known ?? 'none'} as the dialect, found ${dialect}`);
  }
  return {
    maxDepth,
    maxDigits,
    strict: !!options.strict,
    dialect,
    strings: !!options.strings,
    sequence: !!options.sequence,
  };
}

export function tooManyDigits(maxDigits: number): string {
  return `an integer has more digits than maxDigits (${maxDigits})`;
}

export function tooDeep(maxDepth: number): string {
  return `nesting is deeper than maxDepth (${maxDepth})`;
}
