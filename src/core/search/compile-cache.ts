const enum Limit {
  Entries = 512,
  LongestText = 255,
}

/** Remembers what short texts and numbers compile to. A call such as `c.get('a.b')` in a loop then parses its text
 * only once. A cache that is full is emptied. */
export class CompileCache<Source, Compiled> {
  private readonly known = new Map<Source, Compiled>();

  constructor(private readonly compile: (source: Source) => Compiled) {}

  get(source: Source): Compiled {
    return this.known.get(source) ?? this.add(source);
  }

  private add(source: Source): Compiled {
    const compiled = this.compile(source);
    if (this.known.size === Limit.Entries) this.known.clear();
    if (String(source).length <= Limit.LongestText) this.known.set(source, compiled);
    return compiled;
  }
}
