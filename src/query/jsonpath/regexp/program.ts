// From a pattern to a nondeterministic automaton, by Thompson's construction.
import type { CharSet } from './char-set';
import type { Pattern } from './parse';

export const enum Op {
  /** Takes one character of `set`. */
  Take,
  /** Goes on at both `next` and `other`. */
  Fork,
  AtStart,
  AtEnd,
  Accept,
}

export interface Instruction {
  readonly op: Op;
  next: number;
  readonly other: number;
  readonly set: CharSet | undefined;
}

/** The number of the one instruction that accepts. */
export const ACCEPT = 0;

export class Program {
  readonly instructions: Instruction[] = [];
  readonly entry: number;

  constructor(pattern: Pattern) {
    this.entry = this.compile(pattern, this.add(Op.Accept, ACCEPT));
  }

  private add(op: Op, next: number, other = next, set?: CharSet): number {
    return this.instructions.push({ op, next, other, set }) - 1;
  }

  /**
   * Compiles a pattern that is followed by the instruction `next`, and returns its first instruction. A program is
   * built from its end, so that `next` is always known.
   */
  private compile(pattern: Pattern, next: number): number {
    switch (pattern.type) {
      case 'set':
        return this.add(Op.Take, next, next, pattern.set);
      case 'start':
        return this.add(Op.AtStart, next);
      case 'end':
        return this.add(Op.AtEnd, next);
      case 'sequence':
        return pattern.parts.reduceRight((after, part) => this.compile(part, after), next);
      case 'choice':
        return pattern.parts
          .map((part) => this.compile(part, next))
          .reduce((a, b) => this.add(Op.Fork, a, b));
      case 'repeat':
        return this.repeat(pattern.of, pattern.least, pattern.most, next);
    }
  }

  private repeat(body: Pattern, least: number, most: number, next: number): number {
    let entry = next;
    let copies = least;
    if (most === Infinity) {
      const loop = this.add(Op.Fork, next);
      const again = (this.instructions[loop].next = this.compile(body, loop));
      entry = copies-- > 0 ? again : loop;
    } else {
      for (let i = least; i < most; i++) entry = this.add(Op.Fork, this.compile(body, entry), next);
    }
    for (; copies > 0; copies--) entry = this.compile(body, entry);
    return entry;
  }
}
