const enum Limit {
  Entries = 512,
  LongestText = 255,
}

/** Remembers what short texts and numbers compile to, so that passing one in a loop costs one look-up. */
export class Remembered<Source, Compiled> {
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
