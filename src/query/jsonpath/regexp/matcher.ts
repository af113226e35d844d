// Matches a pattern against UTF-8 without backtracking, by a lazily built DFA. A state is the set of instructions that
// could come next. States are made when the text needs them and then cached, so a character usually costs one look-up,
// and at worst one pass over the program.
import { Cost } from '../limits';
import type { Pattern } from './parse';
import { ACCEPT, Op, Program } from './program';

const enum Cells {
  /** The table of a state has one cell for each ASCII character. */
  Ascii = 0x80,
  /** What one entry of a `Map` is taken to cost. */
  Entry = 4,
  /** When the states take up more than this, they are all forgotten. */
  Most = 1 << 16,
}

/** Called with the steps that a test has spent on making new states. It may throw, and the matcher stays usable. */
type Spend = (steps: number) => void;

class State {
  readonly afterAscii = new Array<State | undefined>(Cells.Ascii);
  afterOthers: Map<number, State> | undefined = undefined;
  /** Whether a text that ends here is accepted, once that has been asked. */
  accepts: boolean | undefined = undefined;

  constructor(
    readonly waiting: readonly number[],
    /** Whether no further text can change the answer. */
    readonly isFinal: boolean,
  ) {}
}

export class Matcher {
  private readonly program: Program;
  /** For each instruction, the last `round` that reached it. */
  private readonly reached: Float64Array;
  private round = 0;
  private readonly states = new Map<string, State>();
  private cells = 0;
  /** The instructions that have been visited since the last call of `Spend`. */
  private work = 0;
  private acceptsEmpty: boolean | undefined = undefined;
  private first: State | undefined = undefined;

  /** With `isSearch`, any part of the text may match. */
  constructor(
    pattern: Pattern,
    private readonly isSearch: boolean,
  ) {
    this.program = new Program(pattern);
    this.reached = new Float64Array(this.program.instructions.length);
  }

  /** The number of instructions in the pattern's program. */
  get size(): number {
    return this.reached.length;
  }

  /** The caller has checked that the bytes are UTF-8. */
  test(buf: Uint8Array, start: number, end: number, spend: Spend): boolean {
    if (start === end) {
      return (this.acceptsEmpty ??= this.spread([this.program.entry], true, true).includes(ACCEPT));
    }
    let state = (this.first ??= this.stateOf(this.spread([this.program.entry], true, false)));
    for (let at = start; at < end && !state.isFinal;) {
      let point = buf[at++];
      if (point < Cells.Ascii) {
        state = state.afterAscii[point] ?? this.learn(state, point, spend);
        continue;
      }
      point &= point < 0xe0 ? 0x1f : 0x0f;
      while (at < end && buf[at] >> 6 === 0b10) point = (point << 6) | (buf[at++] & 0x3f);
      state = state.afterOthers?.get(point) ?? this.learn(state, point, spend);
    }
    return (state.accepts ??= this.spread([...state.waiting], false, true).includes(ACCEPT));
  }

  /** Works out which state follows another on a character, and remembers it. */
  private learn(from: State, point: number, spend: Spend): State {
    const { instructions, entry } = this.program;
    const taken = this.isSearch ? [entry] : [];
    for (const number of from.waiting) {
      const { set, next } = instructions[number];
      if (set?.has(point)) taken.push(next);
    }
    const state = this.stateOf(this.spread(taken, false, false));
    if (point < Cells.Ascii) from.afterAscii[point] = state;
    else (from.afterOthers ??= new Map()).set(point, state);
    this.cells += Cells.Entry;
    const steps = Cost.Building + from.waiting.length + this.work;
    this.work = 0;
    spend(steps);
    return state;
  }

  /**
   * Empties `pending`, and returns the instructions that can be reached from those in it without taking a character.
   */
  private spread(pending: number[], isStart: boolean, isEnd: boolean): number[] {
    const { reached } = this;
    const round = ++this.round;
    const waiting: number[] = [];
    for (let number; (number = pending.pop()) !== undefined;) {
      if (reached[number] === round) continue;
      reached[number] = round;
      this.work++;
      const { op, next, other } = this.program.instructions[number];
      if (op === Op.Fork) pending.push(next, other);
      else if (op === Op.AtStart ? isStart : op === Op.AtEnd && isEnd) pending.push(next);
      else if (op !== Op.AtStart) waiting.push(number);
    }
    return waiting;
  }

  private stateOf(waiting: number[]): State {
    if (this.cells > Cells.Most) {
      this.states.clear();
      this.first = undefined;
      this.cells = 0;
    }
    const name = String.fromCharCode(...Uint16Array.from(waiting).sort());
    let state = this.states.get(name);
    if (state === undefined) {
      state = new State(waiting, waiting.length === 0 || (this.isSearch && waiting.includes(ACCEPT)));
      this.states.set(name, state);
      this.cells += Cells.Ascii + waiting.length;
    }
    return state;
  }
}
