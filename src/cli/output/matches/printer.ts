// What `get` and `query` do with their matches.
import type { BaseCursor } from '../../../core/read/cursor';
import type { Receiver } from '../../../query/jsonpath/pieces/query-plan';
import { NoMatch, wrongCall } from '../../failure';
import type { Command, Flags } from '../../flags';
import { type Format, formatNamed } from '../../formats';
import { outputFlags } from '../../tables/csv-target';
import { tellOfUnusedFlags } from '../../unused-flags';
import { Sink } from '../sink';
import { tell } from '../terminal';
import { type Field, parseFields } from './fields';
import { JsonStyle } from './json-style';
import { MissingFields } from './missing-fields';
import { SILENT, type Style, pathStyle } from './style';
import { tableStyle } from './table-style';

export const PRINT_FLAGS = ['fields', 'to', 'raw', 'pretty', 'count', 'limit', 'no-formula-guard'] as const;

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

/** The flags that do nothing beside certain others. */
const OVERRIDDEN = [
  ['raw', ['count', 'paths', 'fields', 'to']],
  ['pretty', ['count', 'paths']],
] as const;

export class MatchPrinter implements Receiver {
  count = 0;
  isFull = false;
  readonly wantsPaths: boolean;
  private readonly limit: number;
  private readonly sink = new Sink();
  private readonly style: Style;

  private readonly missingFields: MissingFields | undefined;

  constructor(
    private readonly flags: Flags,
    inputs: readonly Format[],
  ) {
    const format = outputFormatOf(flags);
    const fields = flags.fields && parseFields(flags.fields);
    tellOfUnusedFlags(flags, inputs, format);
    this.style = styleOf(outputFlags(flags, inputs), format, fields, this.sink);
    this.missingFields = fields && new MissingFields(fields);
    this.wantsPaths = !!flags.paths && !flags.count;
    this.limit = flags.limit ?? Infinity;
  }

  print(cursor: BaseCursor, path?: string): void {
    this.style.print(cursor, path);
    this.missingFields?.see(cursor);
    this.isFull = ++this.count >= this.limit;
  }

  defer(cursor: BaseCursor, path?: string): unknown {
    const match = this.style.defer(cursor, path);
    this.missingFields?.see(cursor);
    return match;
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
        // A count of 0 is no failure, but it may mislead just as well.
        for (const advice of error.details) tell(advice.trim());
      });
      if (onlyCounts) this.sink.line(String(this.count));
    } finally {
      this.flush();
    }
    this.style.finish?.();
    this.missingFields?.tell();
  }
}

function outputFormatOf(flags: Flags): Format {
  const format = formatNamed(flags.to ?? 'jsonl');
  if (!format.delimiter && format.name !== 'jsonl') {
    throw wrongCall(`--to takes csv, tsv or jsonl here: insitu convert writes ${format.name}`);
  }
  for (const [one, other] of CLASHES) {
    if (flags[one] && flags[other]) throw wrongCall(`give --${one} or --${other}, not both`);
  }
  for (const [flag, others] of OVERRIDDEN) {
    const other = flags[flag] && others.find((name) => flags[name] && (name !== 'to' || format.delimiter));
    if (other) tell(`--${flag} has no effect with --${other}`);
  }
  return format;
}

function styleOf(flags: Flags, format: Format, fields: Field[] | undefined, sink: Sink): Style {
  if (flags.count) return SILENT;
  if (flags.paths) return pathStyle(sink);
  return format.delimiter ? tableStyle(format, sink, flags, fields) : new JsonStyle(sink, flags, fields);
}
