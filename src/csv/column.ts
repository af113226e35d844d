// A column has one type, which all of its cells decide.
import { Ascii } from '../core/bytes/ascii';
import type { Integer } from '../core/bytes/numbers';
import { quote } from '../core/errors';
import { BOOLEAN, textOfFormula, unguarded } from './cells';
import { SpellingError } from './errors';
import {
  type DecimalMark,
  type Numeral,
  PLAIN,
  isMissing,
  meaningOf,
  numberFrom,
  parseNumeral,
} from './numerals';
import { SimpleNumeral, isSurelyWord } from './simple-row';

export type Cell = Integer | string | boolean | null;
export type ColumnType = 'number' | 'text' | 'boolean';

/** What is known of the whole file. */
export interface FileFacts {
  readonly delimiter: string;
  /** The decimal mark that the user has named. */
  readonly given?: DecimalMark;
  /** The decimal mark that the file's columns of numbers show, if they agree. */
  shown?: DecimalMark;
}

/** A cell that has helped to decide something, kept so that a message can quote it. */
export interface Evidence {
  readonly text: string;
  readonly line: number;
  /** What is wrong with it, if its text does not show. */
  readonly fault?: string;
}

const simple = new SimpleNumeral();

/**
 * Call `observe` on every cell, then `settle` to fix the type, and then `read` on every cell. In a pipe, the three
 * are done for each row in turn.
 */
export class TableColumn {
  /** It has none while all of its cells are empty or missing values. */
  type: ColumnType | undefined;
  /** How many cells are numerals, and how many are neither that nor a missing value. */
  numerals = 0;
  words = 0;
  /** The first cell that is no numeral. */
  word: Evidence | undefined;
  /** The first numeral in needless quotes. */
  private quoted: Evidence | undefined;
  /** The first numeral like `+49`. */
  private plus: Evidence | undefined;
  /** The first numeral like `1.234.567`. */
  private dotted: Evidence | undefined;
  /** The first numeral like `1,234`, whose mark may be decimal or not. */
  ambiguous: Evidence | undefined;
  /** The first numeral like `1 234`. */
  spaced: Evidence | undefined;
  /** By decimal mark, the first numeral that is one with that mark alone. */
  private readonly shows: Partial<Record<DecimalMark, Evidence>> = {};
  private booleans = 0;
  private hasMinus = false;
  private hasComma = false;
  /** The unit of its first numeral, such as `$`. */
  unit: string | undefined;
  /** The mark with which a numeral such as `1,234` has been read. */
  private used: DecimalMark | undefined;

  /** With `forced` as `number`, it also takes units, padding zeros, and losses as accounts write them. */
  constructor(
    readonly name: string,
    private readonly context: FileFacts,
    readonly forced?: 'number' | 'text',
  ) {
    this.type = forced;
  }

  /** `isQuoted` is whether the cell has quotes, in a file where not all do. */
  observe(text: string, isQuoted: boolean, line: number): void {
    if (text === '' || this.forced === 'text') return;
    if (PLAIN.test(text) && this.context.given !== ',') {
      if (!this.shows['.'] && text.includes('.')) this.shows['.'] = { text, line };
      this.unit ??= '';
      return this.count(text, isQuoted, line);
    }
    const numeral = this.numeralIn(text);
    if (!numeral) {
      if (isMissing(unguarded(text))) return;
      this.word ??= { text, line };
      this.words++;
      if (!isQuoted && BOOLEAN.test(text)) this.booleans++;
      return;
    }
    const evidence = { text, line };
    this.unit ??= numeral.unit;
    if (numeral['.'] === undefined || numeral[','] === undefined) {
      this.shows[numeral['.'] === undefined ? ',' : '.'] ??= evidence;
    } else if (numeral['.'] !== numeral[',']) this.ambiguous ??= evidence;
    if (/^\s*\+[\d\s]+$/.test(text)) this.plus ??= evidence;
    if (/\..*\./.test(text)) this.dotted ??= evidence;
    if (/\d \d/.test(text)) this.spaced ??= evidence;
    this.hasComma ||= text.includes(',');
    this.count(text, isQuoted, line);
  }

  /** The fast path of `observe`. It only counts, and so returns false for a cell that may be new evidence. */
  observeBytes(buf: Uint8Array, start: number, end: number, isQuoted: boolean): boolean {
    if (start === end || this.forced === 'text') return true;
    if (!simple.read(buf, start, end)) {
      const isWord = !!this.word && !this.forced && isSurelyWord(buf, start, end);
      if (isWord) this.words++;
      return isWord;
    }
    const { mark } = simple;
    if (this.unit === undefined || (isQuoted && !this.quoted)) return false;
    if (mark !== undefined) {
      const isKnown = simple.isAmbiguous ? this.ambiguous : mark === '.' ? this.shows['.'] : this.shows[','];
      if (!isKnown || (this.context.given ?? mark) !== mark) return false;
      this.hasComma ||= mark === ',';
    }
    this.numerals++;
    this.hasMinus ||= simple.isNegative;
    return true;
  }

  /** A fast path of `read`: whether a cell is just the text that its bytes spell. */
  isLiteralText(buf: Uint8Array, start: number, end: number): boolean {
    return (
      this.type === 'text' && start < end && buf[start] !== Ascii.Apostrophe && buf[start] !== Ascii.Equals
    );
  }

  /** A fast path of `read`: the number in a cell, or NaN if `read` must decide. */
  readSimpleNumber(buf: Uint8Array, start: number, end: number): number {
    if (this.type !== 'number' || this.unit !== '' || !simple.read(buf, start, end)) return NaN;
    const { mark, isAmbiguous } = simple;
    if (mark === undefined) return simple.value;
    const { shows, used } = this;
    const isOnlyMark = mark === '.' ? !shows[','] : !shows['.'];
    const isSettled = used === mark || (used === undefined && !isAmbiguous);
    return isOnlyMark && isSettled && (this.context.given ?? mark) === mark ? simple.value : NaN;
  }

  private count(text: string, isQuoted: boolean, line: number): void {
    this.numerals++;
    this.hasMinus ||= text[0] === '-' || text[0] === '\u2212';
    if (isQuoted) this.quoted ??= { text, line, fault: ' in quotes' };
  }

  private numeralIn(text: string): Numeral | undefined {
    const { given } = this.context;
    const isWanted = this.forced === 'number';
    const numeral = parseNumeral(isWanted ? (textOfFormula(text) ?? unguarded(text)) : text);
    if (!numeral || (given && numeral[given] === undefined)) return undefined;
    return isWanted || (numeral.unit === '' && !numeral.mayBeCode) ? numeral : undefined;
  }

  /** The decimal mark that its numerals prove, as `12,5` does. There is none if the column is text. */
  get shown(): DecimalMark | undefined {
    const { '.': point, ',': comma } = this.shows;
    if (this.words > (this.forced ? this.numerals : 0) || !point === !comma) return undefined;
    // Points alone, as in `1.100.200`, may be those of a version.
    return point ? '.' : this.hasComma || this.context.delimiter === ';' ? ',' : undefined;
  }

  /** Whether it has numbers such as `1,250` in a file with semicolons, where the comma is taken for the decimal mark. */
  get usesComma(): boolean {
    return (
      this.type === 'number' &&
      this.hasComma &&
      this.context.delimiter === ';' &&
      !/[$£¥]/.test(this.unit ?? '')
    );
  }

  /** The cell that makes it text, if any does. */
  get textEvidence(): Evidence | undefined {
    const { '.': point, ',': comma } = this.shows;
    const { given, shown, delimiter } = this.context;
    if (this.word) return this.word;
    if (this.quoted && !this.hasComma) return this.quoted;
    if (point && comma) {
      return { ...(point.line > comma.line ? point : comma), fault: ' with another decimal mark' };
    }
    // Telephone numbers have a plus too, and versions several points.
    if (this.plus && !this.hasMinus && !point && !comma) return this.plus;
    return this.hasComma || given || delimiter === ';' || shown === ',' ? undefined : this.dotted;
  }

  /** Decides the type. Throws if that would change it, as earlier rows of a pipe have been read with the old one. */
  settle(): void {
    if (this.forced || this.type === 'text' || this.numerals + this.words === 0) return;
    const isBoolean = this.numerals === 0 && this.booleans === this.words;
    const type = isBoolean ? 'boolean' : this.textEvidence ? 'text' : 'number';
    if (this.type && this.type !== type) {
      throw new SpellingError(
        `the column ${quote(this.name)} began as ${this.type}s, and a later cell is none ` +
          '(a pipe is judged by its start: name the column with --text, or give a file)',
      );
    }
    this.type = type;
  }

  /** An empty cell is null, and a word such as `NA` among numbers stays a string. */
  read(text: string, isQuoted: boolean): Cell {
    const { type } = this;
    if (text === '') return isQuoted && (type ?? 'text') === 'text' ? '' : null;
    if (type === 'number' && PLAIN.test(text) && this.isPlain()) return Number(text);
    const cell = textOfFormula(text) ?? unguarded(text, isQuoted);
    if (type === undefined || type === 'text') return cell;
    if (isMissing(cell)) return isQuoted || cell.trim() !== '' ? cell : null;
    return type === 'boolean' ? /^t/i.test(cell) : this.number(text);
  }

  /** For a frame: a number, `null`, or `undefined` for NA. */
  measure(text: string): Integer | null | undefined {
    if (PLAIN.test(text) && this.isPlain()) return Number(text);
    return isMissing(unguarded(text)) ? meaningOf(unguarded(text)) : this.number(text);
  }

  private isPlain(): boolean {
    return !this.unit && !this.shows[','] && this.context.given !== ',' && this.used !== ',';
  }

  private number(text: string): Integer {
    const numeral = this.numeralIn(text);
    const found = `${quote(text)} in ${quote(this.name)}`;
    if (!numeral) throw new SpellingError(`expected a number, found ${found}`);
    if (numeral.unit !== this.unit) {
      const expected = this.unit ? `the unit ${quote(this.unit)}` : 'no unit';
      throw new SpellingError(`expected ${expected}, as the column's first number has, found ${found}`);
    }
    if (numeral['.'] === numeral[',']) return numberFrom(numeral['.']!);
    const mark = this.markFor(text);
    const plain = mark && numeral[mark];
    const isAmbiguous = numeral['.'] !== undefined && numeral[','] !== undefined;
    if (!plain || (this.used ?? mark) !== mark) {
      const cause = mark
        ? 'has another decimal mark than an earlier number'
        : 'may have a decimal mark or a mark for thousands';
      const flags = `--decimal point or --decimal comma${this.forced ? '' : ', or keep the column with --text'}`;
      throw new SpellingError(`${found} ${cause} (say which is meant with ${flags})`);
    }
    if (isAmbiguous) this.used = mark;
    return numberFrom(plain);
  }

  /** Whether nothing but the delimiter says that `1,234` has a decimal comma. */
  assumesComma(): boolean {
    const { given, shown, delimiter } = this.context;
    return !(given ?? shown ?? this.shown) && delimiter === ';' && this.hasComma;
  }

  /** The decimal mark of a numeral that has a point or a comma, if anything tells it. */
  private markFor(text: string): DecimalMark | undefined {
    const { given, shown, delimiter } = this.context;
    const { '.': point, ',': comma } = this.shows;
    if (given) return given;
    if (point || comma) return point && (!comma || point.line < comma.line) ? '.' : ',';
    if (/[$£¥]/.test(this.unit ?? '') && text.includes(',')) return shown ?? '.';
    // Files with semicolons come from where the comma is the decimal mark.
    if (text.includes(',')) return shown ?? (delimiter === ';' ? ',' : undefined);
    if (delimiter === ',' && this.unit !== '€') return '.';
    return shown ?? (delimiter === ';' || this.unit === '€' ? undefined : '.');
  }
}
