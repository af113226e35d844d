// An input, with its format and the flags that say how to read it.
import { constants } from 'node:buffer';
import { DecodeError, InsituError } from '../../core/errors';
import type { TimeOptions } from '../../csv/times';
import type { StreamOptions } from '../../stream';
import { encodingOf } from '../../stream/encoding';
import { Exit, Failure, wrongCall } from '../failure';
import type { Flags } from '../flags';
import { type Format, formatOf } from '../formats';
import { showHex } from '../output/terminal';
import { Input } from './input';
import { likelyOther, plainlyOther, variantOf } from './sniff';

const DIALECT_OF = { tinyssb: 'bipf', mitmproxy: 'tnetstring' };

/** The options of the library, for a format. */
export function optionsOf(format: Format, flags: Flags): StreamOptions {
  return {
    dialect:
      flags.dialect && DIALECT_OF[flags.dialect] === format.tree
        ? flags.dialect
        : (format.dialect as StreamOptions['dialect']),
    strict: flags.strict,
    maxDepth: flags['max-depth'],
    maxDigits: flags['max-digits'],
    maxRecordBytes: flags['max-record-bytes'] ?? constants.MAX_LENGTH,
  };
}

export function timeOptionsOf(flags: Flags): TimeOptions {
  return { dateOrder: flags['date-order'], timeUnit: flags['time-unit'], zone: flags.zone };
}

export function checkDialect({ dialect }: Flags, ...formats: Format[]): void {
  if (dialect && !formats.some(({ tree }) => tree === DIALECT_OF[dialect])) {
    throw wrongCall(`${dialect} is a dialect of ${DIALECT_OF[dialect]}, which is not used here`);
  }
}

export class Source {
  readonly options: StreamOptions;

  private constructor(
    readonly input: Input,
    readonly format: Format,
    readonly flags: Flags,
    /** The flag that names the format. */
    private readonly flag: string,
    private readonly head: Uint8Array,
  ) {
    this.options = optionsOf(format, flags);
  }

  static async open(
    file: string,
    flags: Flags,
    flag: 'format' | 'from' = 'format',
    given = flags[flag],
  ): Promise<Source> {
    const input = new Input(file);
    const named = formatOf(file, given, flag);
    const head = await input.head();
    // Any text is a LOADS string, so a format that the user has named is taken at their word.
    const other = given ? undefined : plainlyOther(named, input, head, flag);
    if (other) throw new Failure(`${input.name} ${other}`);
    return new Source(input, variantOf(named, input, head), flags, flag, head);
  }

  /** Runs what reads this input, and explains its errors. */
  async read(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw this.explain(error);
    }
  }

  explain(error: unknown): unknown {
    if (!(error instanceof InsituError)) return error;
    const { input, format, head } = this;
    const message = `${input.name}: ${error.message.replace(/\bmax(Depth|Digits|RecordBytes)\b/, asFlag)}`;
    if (!(error instanceof DecodeError)) return new Failure(message);
    const other = error.code === 'limit' ? undefined : likelyOther(format, input, head, this.flag);
    if (other) return new Failure(`${input.name} ${other}`, Exit.Failed, [`  (${error.message})`]);
    const countsBytes = !format.isText || (error.format === 'json' && encodingOf(head) === 'utf-8');
    return new Failure(message, Exit.Failed, countsBytes ? this.bytesAround(error.offset) : []);
  }

  /** Rows of hexadecimal, with a mark under the byte at the offset. */
  private bytesAround(offset: number): string[] {
    const row = offset - (offset % 16);
    const rows = [row - 16, row, row + 16].filter((from) => from >= 0);
    return rows.flatMap((from) => {
      const [bytes, start] = this.input.excerpt(from, from + 16);
      if (bytes.length === 0 && (from !== row || start > offset)) return [];
      const text = String.fromCharCode(...bytes).replace(/[^ -~]/g, '.');
      const line = `${String(start).padStart(12)}  ${showHex(bytes).padEnd(47)}  ${text}`.trimEnd();
      return from === row && start <= offset ? [line, `${' '.repeat(14 + 3 * (offset - start))}^^`] : [line];
    });
  }
}

function asFlag(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
