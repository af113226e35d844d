// Numbers as people spell them.
import { quote } from '../core/errors';
import { type Integer, narrow } from '../core/bytes/numbers';
import { SpellingError } from './times';

export type DecimalMark = '.' | ',';

const GROUPED = String.raw`(\d*|[1-9]\d{0,2}(?:[G '’\u00a0\u202f]\d{3})+)`;
const FORMS = {
  '.': new RegExp(String.raw`^([+-]?)${GROUPED.replace('G', ',')}(?:\.(\d*))?(e[+-]?\d+)?$`, 'i'),
  ',': new RegExp(String.raw`^([+-]?)${GROUPED.replace('G', '.')}(?:,(\d*))?(e[+-]?\d+)?$`, 'i'),
};

/** The number in JavaScript's own spelling, if the text is one with this decimal mark. */
function plain(text: string, mark: DecimalMark): string | undefined {
  const [, sign, whole, fraction, power = ''] = (FORMS[mark].exec(text) ?? []) as (string | undefined)[];
  if (!whole && !fraction) return undefined;
  return `${sign}${whole!.replace(/\D/g, '')}${fraction === undefined ? '' : `.${fraction}`}${power}`;
}

/** Reads the numbers of one file. A number that shows its decimal mark settles that for those like `1,234`. */
export class NumberReader {
  private shown: DecimalMark | undefined;
  /** The mark that was taken for granted, for a number that did not show one. */
  private assumed: DecimalMark | undefined;

  /** Files with semicolons come from where the comma is the decimal mark. */
  constructor(
    private readonly given?: DecimalMark,
    private readonly hasSemicolons = false,
  ) {}

  /** A whole number keeps every digit. Returns `undefined` for a text that is no number. */
  read(spelling: string): Integer | undefined {
    const text = spelling.length > 400 ? '' : spelling.trim().replace(/^\u2212/, '-');
    const number = this.given ? plain(text, this.given) : this.guess(text);
    if (number === undefined) return undefined;
    if (/^[+-]?\d{16,}$/.test(number)) return narrow(BigInt(number));
    return Number.isFinite(Number(number)) ? Number(number) : undefined;
  }

  private guess(text: string): string | undefined {
    const [withPoint, withComma] = [plain(text, '.'), plain(text, ',')];
    if (withPoint === withComma) return withPoint;
    const shown = withComma === undefined ? '.' : withPoint === undefined ? ',' : undefined;
    const known = this.shown ?? this.assumed;
    const usual = text.includes('.') ? '.' : this.hasSemicolons ? ',' : undefined;
    const mark = shown ?? this.shown ?? usual;
    if (mark === undefined || (known !== undefined && mark !== known)) {
      const cause = mark
        ? 'has another decimal mark than an earlier number'
        : 'may have a decimal comma or a mark for thousands';
      throw new SpellingError(
        `${quote(text)} ${cause} (say which is meant with --decimal point or --decimal comma)`,
      );
    }
    if (shown) this.shown = shown;
    else this.assumed = mark;
    return mark === '.' ? withPoint : withComma;
  }
}
