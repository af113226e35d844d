/** The general categories of Unicode that I-Regexp names. */
export const CATEGORY = /L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?/y;

/** A test for each category that has been used, by its escape. Compiling one is slow, so all sets share them. */
const categoryTests = /* @__PURE__ */ new Map<string, RegExp>();

/** The code points that one place in a pattern takes. */
export class CharSet {
  /** The first and the last code point of each range. */
  private readonly ranges: number[] = [];
  private readonly categories = new Set<RegExp>();
  /** The last answer is cached, because a counted repeat asks one set about the same character many times. */
  private lastPoint = -1;
  private lastAnswer = false;

  constructor(private readonly isNegated = false) {}

  add(first: number, last = first): this {
    this.ranges.push(first, last);
    return this;
  }

  /** `name` is a `CATEGORY`. */
  addCategory(name: string, isComplement: boolean): this {
    const escape = `\\${isComplement ? 'P' : 'p'}{${name}}`;
    if (!categoryTests.has(escape)) categoryTests.set(escape, new RegExp(escape, 'u'));
    this.categories.add(categoryTests.get(escape)!);
    return this;
  }

  has(point: number): boolean {
    if (point !== this.lastPoint) this.lastAnswer = this.lists(point) !== this.isNegated;
    this.lastPoint = point;
    return this.lastAnswer;
  }

  private lists(point: number): boolean {
    const { ranges, categories } = this;
    for (let i = 0; i < ranges.length; i += 2) if (point >= ranges[i] && point <= ranges[i + 1]) return true;
    if (categories.size === 0) return false;
    // The engine has Unicode's tables. It is asked about one character, so it cannot backtrack.
    const character = String.fromCodePoint(point);
    for (const category of categories) if (category.test(character)) return true;
    return false;
  }
}
