// The grammar of I-Regexp, RFC 9485.
import { TextScanner } from '../../../core/bytes/text-scanner';
import { DecodeError } from '../../../core/errors';
import { settingsOf } from '../../../core/options';
import { Most } from '../limits';
import { CATEGORY, CharSet } from './char-set';

/** `size` is at least the number of steps that the pattern compiles to, and at least 1. */
export type Pattern = { readonly size: number } & (
  | { readonly type: 'set'; readonly set: CharSet }
  | { readonly type: 'start' | 'end' }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly type: 'repeat'; readonly of: Pattern; readonly least: number; readonly most: number }
);

const FORMAT = 'I-Regexp';
const NORMAL_CHAR = /[^()*+.?[\\\]{|}\ud800-\udfff]/uy;
const CLASS_CHAR = /[^-[\\\]\ud800-\udfff]/uy;
const SINGLE_ESCAPE = /\\[-()*+.?[\\\]^nrt{|}]/y;
const CONTROLS: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t' };

/**
 * Parses a pattern, or returns `undefined` if it is not a valid I-Regexp. If it exceeds a limit, this throws the error
 * that `refusal` returns.
 */
export function parsePattern(source: string, refusal: (reason: string) => Error): Pattern | undefined {
  if (source.length > Most.PatternLength) {
    throw refusal(`a pattern is longer than ${Most.PatternLength} characters`);
  }
  try {
    return new Parser(FORMAT, source, settingsOf(undefined)).whole();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    if (error.code === 'limit') throw refusal(error.reason);
    return undefined;
  }
}

class Parser extends TextScanner {
  whole(): Pattern {
    // A byte-order mark is a character to be matched.
    this.at = 0;
    const pattern = this.choice(0);
    if (!this.atEnd()) throw this.unexpected('the end');
    if (pattern.size <= Most.PatternSize) return pattern;
    throw this.error(`a pattern has more than ${Most.PatternSize} steps, its repeats counted`, 0, 'limit');
  }

  private choice(depth: number): Pattern {
    if (depth > Most.PatternNesting) {
      throw this.error(`a pattern's groups are nested more than ${Most.PatternNesting} deep`, 0, 'limit');
    }
    const parts = [this.branch(depth)];
    while (this.take('|')) parts.push(this.branch(depth));
    return parts.length === 1 ? parts[0] : { type: 'choice', parts, size: sizeOf(parts) + parts.length - 1 };
  }

  private branch(depth: number): Pattern {
    const parts: Pattern[] = [];
    while (this.match(/(?=[|)]|$)/y) === undefined) parts.push(this.quantified(this.atom(depth)));
    return { type: 'sequence', parts, size: sizeOf(parts) || 1 };
  }

  private quantified(atom: Pattern): Pattern {
    if (this.take('*')) return repeat(atom, 0, Infinity);
    if (this.take('+')) return repeat(atom, 1, Infinity);
    if (this.take('?')) return repeat(atom, 0, 1);
    const range = this.match(/\{\d+(?:,\d*)?\}/y);
    if (range === undefined) return atom;
    const [least, most = least] = range.slice(1, -1).split(',');
    if (most !== '' && BigInt(most) < BigInt(least)) throw this.unexpected('the smaller count first');
    return repeat(atom, countOf(least), most === '' ? Infinity : countOf(most));
  }

  private atom(depth: number): Pattern {
    if (this.take('(')) {
      const group = this.choice(depth + 1);
      this.expect(')');
      return group;
    }
    // The grammar has these two as plain characters. The RFC's own mapping to other dialects makes anchors
    // of them, and the compliance suite of JSONPath expects that.
    if (this.take('^')) return { type: 'start', size: 1 };
    if (this.take('$')) return { type: 'end', size: 1 };
    return { type: 'set', set: this.set(), size: 1 };
  }

  private set(): CharSet {
    if (this.take('.')) return new CharSet(true).add(pointOf('\n')).add(pointOf('\r'));
    if (this.take('[')) return this.bracketed();
    const set = new CharSet();
    return this.category(set) ? set : set.add(this.point(NORMAL_CHAR));
  }

  private bracketed(): CharSet {
    const set = new CharSet(this.take('^'));
    if (this.take('-')) set.add(pointOf('-'));
    else this.member(set);
    while (!this.take(']')) {
      if (this.take('-]')) return set.add(pointOf('-'));
      this.member(set);
    }
    return set;
  }

  private member(set: CharSet): void {
    if (this.category(set)) return;
    const first = this.point(CLASS_CHAR);
    const last = this.match(/-(?!\])/y) === undefined ? first : this.point(CLASS_CHAR);
    if (last < first) throw this.unexpected('the smaller character first');
    set.add(first, last);
  }

  /** Adds a `\p{..}` or a `\P{..}` to the set, if one is next. */
  private category(set: CharSet): boolean {
    const isComplement = this.take('\\P{');
    if (!isComplement && !this.take('\\p{')) return false;
    const name = this.match(CATEGORY);
    if (name === undefined) throw this.unexpected('a category');
    this.expect('}');
    set.addCategory(name, isComplement);
    return true;
  }

  private point(unescaped: RegExp): number {
    const escaped = this.match(SINGLE_ESCAPE)?.[1];
    const character = escaped === undefined ? this.match(unescaped) : (CONTROLS[escaped] ?? escaped);
    if (character === undefined) throw this.unexpected('a character');
    return pointOf(character);
  }
}

function pointOf(character: string): number {
  return character.codePointAt(0)!;
}

/**
 * Reads the count of a repeat, and caps it just above the limit. It is refused all the same, and every size stays
 * finite.
 */
function countOf(digits: string): number {
  return Math.min(Number(digits), Most.PatternSize + 1);
}

function sizeOf(parts: readonly Pattern[]): number {
  return parts.reduce((sum, { size }) => sum + size, 0);
}

function repeat(of: Pattern, least: number, most: number): Pattern {
  const size = most === Infinity ? (least || 1) * of.size + 1 : most * of.size + (most - least);
  return { type: 'repeat', of, least, most, size: size || 1 };
}
