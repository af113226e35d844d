// What `get` and `query` do with their matches.
import type { BaseCursor } from '../../../core/read/cursor';
import type { Receiver } from '../../../query/jsonpath/pieces/follower';
import { NoMatch, wrongCall } from '../../failure';
import type { Command, Flags } from '../../flags';
import { formatNamed } from '../../formats';
import { Sink } from '../sink';
import { parseFields } from './fields';
import { JsonStyle } from './json-style';
import { SILENT, type Style, pathStyle } from './style';
import { tableStyle } from './table-style';

export const PRINT_FLAGS = ['fields', 'to', 'raw', 'pretty', 'count', 'limit'] as const;

export const PRINT_HELP: Command['flagHelp'] = {
  to: 'csv or tsv: print a table, one row for each match',
  limit: 'stop reading after this many matches',
};

/** The flags that ask for different output. */
const CLASHES = [
  ['paths', 'fields'],
  ['paths', 'to'],
  ['pretty', 'to'],
] as const;

export class MatchPrinter implements Receiver {
  count = 0;
  isFull = false;
  readonly wantsPaths: boolean;
  private readonly limit: number;
  private readonly sink = new Sink();
  private readonly style: Style;

  constructor(private readonly flags: Flags) {
    this.style = styleOf(flags, this.sink);
    this.wantsPaths = !!flags.paths && !flags.count;
    this.limit = flags.limit ?? Infinity;
  }

  print(cursor: BaseCursor, path?: string): void {
    this.style.print(cursor, path);
    this.isFull = ++this.count >= this.limit;
  }

  defer(cursor: BaseCursor, path?: string): unknown {
    return this.style.defer(cursor, path);
  }

  printDeferred(match: unknown): void {
    this.style.printDeferred(match);
    this.isFull = ++this.count >= this.limit;
  }

  /** For whenever the input may have to be waited for. */
  readonly flush = (): void => {
    this.style.flush?.();
    this.sink.flush();
  };

  /** Runs what finds the matches. On failure, those that were found before it still come out. */
  async run(find: () => Promise<void>): Promise<void> {
    const { count: onlyCounts } = this.flags;
    try {
      await find().catch((error) => {
        if (!onlyCounts || !(error instanceof NoMatch)) throw error;
      });
      if (onlyCounts) this.sink.line(String(this.count));
    } finally {
      this.flush();
    }
    this.style.finish?.();
  }
}

function styleOf(flags: Flags, sink: Sink): Style {
  const format = formatNamed(flags.to ?? 'jsonl');
  if (!format.delimiter && format.name !== 'jsonl') {
    throw wrongCall(`--to takes csv, tsv or jsonl here: insitu convert writes ${format.name}`);
  }
  for (const [one, other] of CLASHES) {
    if (flags[one] && flags[other]) throw wrongCall(`give --${one} or --${other}, not both`);
  }
  const fields = flags.fields && parseFields(flags.fields);
  if (flags.count) return SILENT;
  if (flags.paths) return pathStyle(sink);
  return format.delimiter ? tableStyle(format, sink, fields) : new JsonStyle(sink, flags, fields);
}
