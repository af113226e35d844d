// Numbers as people spell them, and what they write where there is none.
import { type Integer, narrow } from '../core/bytes/numbers';

export type DecimalMark = '.' | ',';

/** A text that spells a number with one decimal mark or with either. */
export interface Numeral {
  /** By decimal mark, the number in JavaScript's own spelling. */
  readonly '.': string | undefined;
  readonly ',': string | undefined;
  /** What stands before or after the digits, as `$` or `kWh`. */
  readonly unit: string;
  /** Whether it may as well be a code, as `007`, `0E8`, `1.`, `(5)` and `192.168.100.200` may. */
  readonly mayBeCode: boolean;
}

/** No longer text is a numeral. */
const LONGEST = 400;

/** Most numerals: those that JavaScript reads as they are, and whose point cannot stand between thousands. */
export const PLAIN = /^-?(?:0(?:\.\d{1,20})?|[1-9]\d{0,14}(?:\.(?:\d\d?|\d{4,20}))?)$/;

const grouped = (separator: string): string =>
  String.raw`(\d*|[1-9]\d{0,2}([${separator} '’\u00a0\u2009\u202f])\d{3}(?:\2\d{3})*)`;
const FORMS = {
  '.': new RegExp(String.raw`^${grouped(',')}(\.\d*)?(e[+-]?\d+)?$`, 'i'),
  ',': new RegExp(String.raw`^${grouped('.')}(,\d*)?(e[+-]?\d+)?$`, 'i'),
};
const PARTS = new RegExp(
  String.raw`^([+-]?)((?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}(?=\s))?)\s?([+-]?)([.,]?\d(?:[\d.,'’\s]*\d)?[.,]?(?:[eE][+-]?\d+)?)(-?)` +
    String.raw`\s?((?:[%‰\p{Sc}°℃℉]|\p{L})[\p{L}°/²³]{0,7})?$`,
  'u',
);
const CODE = /^0\d|^0e\d|[.,]$|^(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?:\.|$)){4}$(?<=\..*\..*\..*)/i;

export function parseNumeral(spelling: string): Numeral | undefined {
  if (spelling.length > LONGEST || !/\d/.test(spelling)) return undefined;
  const text = spelling.trim().replaceAll('\u2212', '-');
  // Accounts have a loss in brackets, or with its minus behind it.
  const inBrackets = text.startsWith('(') && text.endsWith(')');
  const parts = PARTS.exec(inBrackets ? text.slice(1, -1) : text);
  if (!parts) return undefined;
  const [, before, prefix, after, digits, behind, suffix = ''] = parts;
  const sign = before + after + behind + (inBrackets ? '-' : '');
  if (sign.length > 1) return undefined;
  const [point, comma] = [respelled(sign, digits, '.'), respelled(sign, digits, ',')];
  if (point === undefined && comma === undefined) return undefined;
  const mayBeCode = inBrackets || behind !== '' || CODE.test(digits);
  return { '.': point, ',': comma, unit: prefix + suffix, mayBeCode };
}

function respelled(sign: string, digits: string, mark: DecimalMark): string | undefined {
  const parts = FORMS[mark].exec(digits);
  if (!parts) return undefined;
  const [, whole, , fraction = '', power = ''] = parts;
  const number = sign + whole.replace(/\D/g, '') + fraction.replace(',', '.') + power;
  return Number.isFinite(Number(number)) || /^[+-]?\d+$/.test(number) ? number : undefined;
}

/** From JavaScript's own spelling. A whole number keeps every digit. */
export function numberFrom(plain: string): Integer {
  return plain.length > 15 && /^[+-]?\d+$/.test(plain) ? narrow(BigInt(plain)) : Number(plain);
}

const MISSING = String.raw`na n/a n.a. n.a n/d none nil missing undefined unavailable unknown <na> \n ? . .. ... - -- --- – —
  #n/a #na #nv #div/0! #value! #ref! #name? #num! #null!`;

/** What each word for a missing value means as the value of a frame: `undefined` is NA. */
const MISSING_VALUES = new Map<string, number | null | undefined>([
  ...['', ...MISSING.split(/\s+/)].map((word) => [word, undefined] as const),
  ...['inf', '+inf', 'infinity', '+infinity'].map((word) => [word, Infinity] as const),
  ...['-inf', '-infinity'].map((word) => [word, -Infinity] as const),
  ['nan', NaN],
  ['null', null],
]);

export const MISSING_WORDS = [...MISSING_VALUES.keys()];

/** Whether a text is blank, or a word such as `NA` that stands among numbers where a finite one is missing. */
export function isMissing(text: string): boolean {
  const word = text.trim();
  return word.length < 12 && MISSING_VALUES.has(word.toLowerCase());
}

export function meaningOf(word: string): number | null | undefined {
  return MISSING_VALUES.get(word.trim().toLowerCase());
}
