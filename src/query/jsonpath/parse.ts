// The grammar and the type rules of RFC 9535, by recursive descent.
import { Most } from './limits';
import { type Pattern, parsePattern } from './regexp/parse';
import { Scanner } from './scanner';
import {
  type Comparable,
  type Logical,
  type Operator,
  type PatternTest,
  type Query,
  type Segment,
  type Selector,
  onlyKey,
} from './syntax';

const OPERATORS: readonly Operator[] = ['==', '!=', '<=', '>=', '<', '>'];
const WILDCARD: Selector = { type: 'wildcard' };

/** A literal, a query or a call, before its context has decided which type it must have. */
type Term = Comparable | PatternTest;

/**
 * Parses a query. The RFC says that a pattern which is not a valid I-Regexp is not an error, so each such pattern is
 * only reported to `onBadPattern`.
 */
export function parseQuery(text: string, onBadPattern?: (pattern: string) => void): Query {
  return new Parser(text, onBadPattern).whole();
}

class Parser extends Scanner {
  private nesting = 0;
  private patterns = 0;
  /** Whether the last segment had white space just inside its brackets, which a singular query may not have. */
  private wasSpaced = false;

  constructor(
    text: string,
    private readonly onBadPattern?: (pattern: string) => void,
  ) {
    super(text);
  }

  whole(): Query {
    if (!this.take('$')) throw this.unexpected('$ at the start of a query');
    const query = this.query(true);
    if (!this.atEnd()) throw this.unexpected('., .., [ or the end of the query');
    return query;
  }

  private deeper(): void {
    if (++this.nesting <= Most.Nesting) return;
    const reason = `segments, parentheses and calls are nested more than ${Most.Nesting} deep`;
    throw this.error(reason, this.at, 'limit');
  }

  private query(isAbsolute: boolean): Query {
    const segments: Segment[] = [];
    let isSingular = true;
    while (this.match(/[ \t\n\r]*(?=[.[])/y) !== undefined) {
      this.deeper();
      const segment = this.segment();
      isSingular &&= !this.wasSpaced && onlyKey(segment) !== undefined;
      segments.push(segment);
    }
    this.nesting -= segments.length;
    return { type: 'query', isAbsolute, isSingular, segments };
  }

  private segment(): Segment {
    const descends = this.take('..');
    if (this.take('[')) return { descends, selectors: this.bracketed() };
    if (!descends) this.expect('.');
    this.wasSpaced = false;
    return { descends, selectors: [this.take('*') ? WILDCARD : { type: 'name', name: this.shorthand() }] };
  }

  private bracketed(): Selector[] {
    const opensSpaced = this.blanks();
    const selectors = [this.selector()];
    while (this.takeSpaced(',')) selectors.push(this.selector());
    this.wasSpaced = this.blanks() || opensSpaced;
    if (!this.take(']')) throw this.unexpected(', or ]');
    return selectors;
  }

  private selector(): Selector {
    if (this.take('*')) return WILDCARD;
    if (this.takeSpaced('?')) return { type: 'filter', test: this.or() };
    const name = this.string();
    if (name !== undefined) return { type: 'name', name };
    const start = this.index();
    if (this.takeSpaced(':')) {
      const end = this.index();
      return { type: 'slice', start, end, step: (this.takeSpaced(':') ? this.index() : undefined) ?? 1 };
    }
    if (start === undefined) throw this.unexpected('a quoted name, an index, a slice, * or a filter');
    return { type: 'index', index: start };
  }

  private or(): Logical {
    const operands = [this.and()];
    while (this.takeSpaced('||')) operands.push(this.and());
    return operands.length === 1 ? operands[0] : { type: 'or', operands };
  }

  private and(): Logical {
    const operands = [this.basic()];
    while (this.takeSpaced('&&')) operands.push(this.basic());
    return operands.length === 1 ? operands[0] : { type: 'and', operands };
  }

  private basic(): Logical {
    const isNegated = this.takeSpaced('!');
    const { at } = this;
    if (this.take('(')) {
      const inner = this.enclosed(() => this.or());
      return isNegated ? { type: 'not', of: inner } : inner;
    }
    const term = this.term();
    const operator = OPERATORS.find((token) => this.takeSpaced(token));
    if (operator === undefined) {
      if (this.match(/\s*(?==)/y) !== undefined) {
        throw this.error('expected ==, or match() or search() for a pattern', this.at);
      }
      return isNegated ? { type: 'not', of: this.asTest(term, at) } : this.asTest(term, at);
    }
    if (isNegated) throw this.error('a comparison after ! needs parentheses', at);
    return { type: 'comparison', operator, left: this.asValue(term, at), right: this.value() };
  }

  /** What stands after an opening parenthesis, and the closing one. */
  private enclosed<T>(parse: () => T): T {
    this.deeper();
    this.blanks();
    const inner = parse();
    this.blanks();
    this.expect(')');
    this.nesting--;
    return inner;
  }

  private term(): Term {
    const { at } = this;
    if (this.take('@')) return this.query(false);
    if (this.take('$')) return this.query(true);
    const text = this.string();
    if (text !== undefined) return { type: 'literal', value: text };
    const number = this.number();
    if (number !== undefined) return { type: 'literal', ...number };
    const word = this.match(/[a-z][a-z\d_]*/y);
    if (word !== undefined && this.take('(')) return this.enclosed(() => this.call(word, at));
    if (word === 'true' || word === 'false') return { type: 'literal', value: word === 'true' };
    if (word === 'null') return { type: 'literal', value: null };
    throw this.unexpected('@, $, a number, a quoted string, true, false, null or a call', at);
  }

  private call(name: string, at: number): Term {
    if (name === 'length') return { type: name, of: this.value() };
    if (name === 'count' || name === 'value') return { type: name, of: this.nodes(name) };
    if (name !== 'match' && name !== 'search') {
      throw this.unexpected('one of the functions length, count, match, search and value', at);
    }
    if (++this.patterns > Most.Patterns) {
      throw this.error(`the query has more than ${Most.Patterns} patterns`, at, 'limit');
    }
    const text = this.value();
    if (!this.takeSpaced(',')) throw this.unexpected(`a comma and the pattern for ${name}()`);
    const sourceAt = this.at;
    const source = this.value();
    return { type: name, text, source, pattern: this.pattern(source, sourceAt) };
  }

  private pattern(source: Comparable, at: number): Pattern | undefined {
    if (source.type !== 'literal' || typeof source.value !== 'string') return undefined;
    const pattern = parsePattern(source.value, (reason) => this.error(reason, at, 'limit'));
    if (pattern === undefined) this.onBadPattern?.(source.value);
    return pattern;
  }

  private nodes(name: string): Query {
    const { at } = this;
    const term = this.term();
    if (term.type !== 'query') throw this.unexpected(`a query as the argument of ${name}()`, at);
    return term;
  }

  private value(): Comparable {
    const { at } = this;
    return this.asValue(this.term(), at);
  }

  private asValue(term: Term, at: number): Comparable {
    if (isPatternTest(term)) throw this.error(`${term.type}() is a test, and has no value`, at);
    if (term.type !== 'query' || term.isSingular) return term;
    throw this.unexpected('a singular query (one name or index a segment, no space inside brackets)', at);
  }

  private asTest(term: Term, at: number): Logical {
    if (term.type === 'query' || isPatternTest(term)) return term;
    throw this.error(`${term.type === 'literal' ? 'a literal' : `${term.type}()`} must be compared`, at);
  }
}

function isPatternTest(term: Term): term is PatternTest {
  return term.type === 'match' || term.type === 'search';
}
