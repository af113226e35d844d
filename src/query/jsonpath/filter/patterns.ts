// The functions `match` and `search`.
import { decodeSound } from '../../../core/bytes/utf8';
import type { Item } from '../../../core/wire/item';
import { Outcome, compareTexts } from './compare';
import { Cost, Most } from '../limits';
import { type Operand, Text, isItem, soundTextOf } from './operand';
import { Matcher } from '../regexp/matcher';
import { parsePattern } from '../regexp/parse';
import type { Run } from '../run';

/** No code unit of UTF-16 takes more bytes of UTF-8. */
const WIDEST_UNIT = 3;

export function testText(run: Run, matcher: Matcher, operand: Operand): boolean {
  const text = soundTextOf(run, operand, new Text());
  if (text === undefined) return false;
  const node = isItem(operand) ? operand : run.root;
  // A character costs the automaton about as much as four bytes cost a skip.
  run.spendBytes(node, 4 * (text.end - text.start));
  return matcher.test(text.buf, text.start, text.end, (steps) => run.spend(node, steps));
}

/**
 * Returns a function that compiles a pattern which comes from the data. It caches the last one, as the next is often
 * the same.
 */
export function matcherSource(isSearch: boolean): (run: Run, operand: Operand) => Matcher | undefined {
  let last: Text | undefined;
  let matcher: Matcher | undefined;
  return (run, operand) => {
    const text = isItem(operand) ? soundTextOf(run, operand, new Text()) : undefined;
    if (text === undefined) return undefined;
    if (last !== undefined && compareTexts(text, last) === Outcome.Equal) return matcher;
    // A very long text is cut before it is decoded. What is left is still over the limit, so it is still refused.
    const end = Math.min(text.end, text.start + WIDEST_UNIT * (Most.PatternLength + 1));
    const pattern = parsePattern(decodeSound(text.buf, text.start, end), (reason) =>
      run.reader.error((operand as Item).start, reason, 'limit'),
    );
    last = text.keep();
    matcher = pattern && new Matcher(pattern, isSearch);
    run.spend(operand as Item, Cost.Building + 4 * (end - text.start) + (matcher?.size ?? 0));
    return matcher;
  };
}
