// An input, with its format and the flags that say how to read it.
import { constants } from 'node:buffer';
import { isatty } from 'node:tty';
import { encodingOf } from '../../core/bytes/byte-order';
import { DecodeError, InsituError } from '../../core/errors';
import type { TimeOptions } from '../../csv/times';
import { withoutOffset } from '../../json/faults';
import type { StreamOptions } from '../../core/stream/options';
import { Exit, Failure, wrongCall } from '../failure';
import type { Flags } from '../flags';
import { type Format, DIALECTS, formatOf, noFormat, unnamed } from '../formats';
import { showHex, tell } from '../output/terminal';
import { Input } from './input';
import { recognise } from './recognise';
import { likelyOther, plainlyOther, variantOf } from './sniff';

/** A small gzip file can unpack to any size, so by default a record in one is held to the larger of these. */
const enum Unpacked {
  Bytes = 1 << 28,
  TimesTheFile = 20,
}

/** The options of the library, for a format. */
export function optionsOf(format: Format, flags: Flags): StreamOptions {
  const applies = flags.dialect !== undefined && DIALECTS.get(flags.dialect) === format.tree?.name;
  return {
    dialect: (applies ? flags.dialect : format.dialect) as StreamOptions['dialect'],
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
  if (dialect && !formats.some(({ tree }) => tree?.name === DIALECTS.get(dialect))) {
    throw wrongCall(`${dialect} is a dialect of ${DIALECTS.get(dialect)}, which is not used here`);
  }
}

export class Source {
  readonly options: StreamOptions;
  /** Whether the rows of a table become frames. */
  isMeasured = false;

  private constructor(
    readonly input: Input,
    readonly format: Format,
    readonly flags: Flags,
    /** The flag that names the format. */
    private readonly flag: string,
  ) {
    this.options = optionsOf(format, flags);
    if (input.isPacked && flags['max-record-bytes'] === undefined) {
      const most = Math.max(Unpacked.Bytes, Unpacked.TimesTheFile * input.stats.size);
      this.options.maxRecordBytes = Math.min(most, constants.MAX_LENGTH);
    }
  }

  static async open(
    file: string,
    flags: Flags,
    flag: 'format' | 'from' = 'format',
    given = flags[flag],
  ): Promise<Source> {
    const input = new Input(file);
    const named = formatOf(file, given);
    const isNameless = file === '-' || file === '/dev/stdin' || input.stats.isFIFO();
    if (!named && (!isNameless || isatty(input.fd))) throw unnamed(file, flag);
    let format;
    try {
      await input.begin();
      format = named ? variantOf(named, input) : await recognise(input);
    } catch (error) {
      throw error instanceof InsituError ? new Failure(`${input.name}: ${error.message}`) : error;
    }
    if (!format) throw noFormat(`the first bytes of ${input.name} do not tell its format`, flag);
    // Some formats take any text for a string, so one that the user has named is taken at their word.
    const other = named && !given ? plainlyOther(named, input, flag) : undefined;
    if (other) throw new Failure(`${input.name} ${other}`);
    return new Source(input, format, flags, flag);
  }

  /** Tells of a decision about this input that a user might not expect. */
  readonly note = (note: string): void => tell(`${this.input.name}: ${note}`);

  /** All of the input, as one record. */
  whole(): Promise<Uint8Array> {
    return this.input.whole(this.format.name, this.options.maxRecordBytes!);
  }

  /** Runs what reads this input, and explains its errors. */
  async read(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw this.explain(error);
    }
  }

  explain(failure: unknown): unknown {
    // The bytes around the fault show its offset, where the file has those that were read.
    const error = withoutOffset(failure);
    if (!(error instanceof InsituError)) return error;
    const { input, format } = this;
    const message = `${input.name}: ${error.message.replace(/\bmax(Depth|Digits|RecordBytes)\b/, asFlag)}`;
    if (!(error instanceof DecodeError)) return new Failure(message);
    const other = error.code === 'limit' ? undefined : likelyOther(format, input, this.flag);
    if (other) return new Failure(`${input.name} ${other}`, Exit.Failed, [`  (${error.message})`]);
    const countsBytes = !format.isText || (error.format === 'json' && encodingOf(input.head) === 'utf-8');
    const verdict = error.code === 'truncated' && format.stream ? ': it is cut off' : '';
    return new Failure(message + verdict, Exit.Failed, countsBytes ? this.bytesAround(error.offset) : []);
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
