// An input, with its format and the flags that say how to read it.
import { constants } from 'node:buffer';
import { isatty } from 'node:tty';
import { encodingOf } from '../../core/bytes/byte-order';
import { DecodeError, InsituError } from '../../core/errors';
import type { TableColumn } from '../../csv/column';
import type { TableStyle } from '../../csv/table';
import type { TimeOptions } from '../../csv/times';
import { withoutOffset } from '../../json/faults';
import type { StreamOptions } from '../../core/stream/options';
import { Exit, Failure, wrongCall } from '../failure';
import type { Flags } from '../flags';
import { type Format, DIALECTS, formatNamed, formatOf, isJsonFormat, noFormat, unnamed } from '../formats';
import { mayHaveBytesAsText } from '../output/repair';
import { showHex, tell } from '../output/terminal';
import { Input } from './input';
import { hasJsonLines, hasSecondValue, ignoresLines, startOf } from './json-layout';
import { recognise } from './recognise';
import { Skipped, isCutOff } from './skipped';
import { archiveIn, likelyOther, plainlyOther, textOf, variantOf } from './sniff';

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

export interface OpenOptions {
  /** The flag that names the format. */
  flag?: 'format' | 'from';
  /** The format of a file whose name tells none. By default its contents tell. */
  otherwise?: string;
  /** Holds a file to the layout that its name or the flag says: one document for `json`, and lines for `jsonl`. */
  isExact?: boolean;
}

export class Source {
  readonly options: StreamOptions;
  /** Whether the rows of a table become frames. */
  becomesFrames = false;
  /** Those of a table, once it has been read. */
  columns: readonly TableColumn[] = [];
  /** How a table is written, once its first rows have been read. */
  tableStyle: TableStyle | undefined;
  /** Set with `--skip-bad`. */
  skipped: Skipped | undefined;
  private isQuiet = false;

  private constructor(
    readonly input: Input,
    readonly format: Format,
    readonly flags: Flags,
    /** The flag that names the format. */
    private readonly flag: string,
    /** Whether the command takes `--skip-bad`. */
    private readonly canSkip: boolean,
  ) {
    this.skipped = flags['skip-bad'] ? new Skipped() : undefined;
    this.options = optionsOf(format, flags);
    if (input.isPacked && flags['max-record-bytes'] === undefined) {
      const most = Math.max(Unpacked.Bytes, Unpacked.TimesTheFile * input.stats.size);
      this.options.maxRecordBytes = Math.min(most, constants.MAX_LENGTH);
    }
  }

  static async open(
    file: string,
    flags: Flags,
    { flag = 'format', otherwise, isExact }: OpenOptions = {},
  ): Promise<Source> {
    const input = new Input(file);
    const named = formatOf(file, flags[flag]) ?? formatOf('', otherwise);
    if (!named && isatty(input.fd)) throw unnamed(file, flag);
    let format;
    try {
      await input.begin();
      format = named ? variantOf(named, input) : ((await recognise(input)) ?? logWithNoJson(input, flags));
      if (format && isJsonFormat(format) && !(named && isExact)) {
        format = await jsonFormatOf(input, format, flags);
      }
    } catch (error) {
      throw error instanceof InsituError ? new Failure(`${input.name}: ${error.message}`) : error;
    }
    if (!format) {
      const archive = archiveIn(input.head);
      if (archive) throw new Failure(`${input.name} is ${archive}`);
      throw noFormat(`the first bytes of ${input.name} do not tell its format`, flag);
    }
    // Some formats take any text for a string, so one that the user has named is taken at their word.
    const other =
      named && !flags[flag] && formatOf(file, undefined) ? plainlyOther(named, input, flag) : undefined;
    if (other) throw new Failure(`${input.name} ${other}`);
    return new Source(input, format, flags, flag, !isExact);
  }

  /** Tells of a decision about this input that a user might not expect. */
  readonly note = (note: string): void => {
    if (!this.isQuiet) tell(`${this.input.name}: ${note}`);
  };

  /** Runs a first pass over a file, which says nothing, and then starts the file again. */
  async readAhead(work: () => Promise<void>): Promise<void> {
    this.isQuiet = true;
    await work();
    this.isQuiet = false;
    this.skipped &&= new Skipped();
    await this.input.rewind();
  }

  /** Runs what reads records or parts. With `--skip-bad`, returns true if they ended at a cut. */
  async upToCut(work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return false;
    } catch (error) {
      if (!this.skipped || !isCutOff(error)) throw error;
      this.skipped.addCutOff(error);
      return true;
    }
  }

  /** All of the input, as one record. */
  whole(): Promise<Uint8Array> {
    return this.input.whole(this.format.name, this.options.maxRecordBytes!);
  }

  /** Runs what reads this input, explains its errors, and tells what was skipped. */
  async read<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw this.explain(error);
    } finally {
      this.skipped?.notes(this.format.name === 'jsonl' ? 'line' : 'record').forEach(this.note);
    }
  }

  explain(failure: unknown): unknown {
    // The bytes around the fault show its offset, where the file has those that were read.
    const error = withoutOffset(failure);
    if (!(error instanceof InsituError)) return error;
    const { input, format } = this;
    const message = `${input.name}: ${error.message.replace(/\bmax(Depth|Digits|RecordBytes)\b/, asFlag)}`;
    if (!(error instanceof DecodeError)) return new Failure(message).withAdvice(this.adviceOn(error));
    const other = error.code === 'limit' ? undefined : likelyOther(format, input, this.flag);
    if (other) return new Failure(`${input.name} ${other}`, Exit.Failed, [`  (${error.message})`]);
    const countsBytes = !format.isText || (error.format === 'json' && encodingOf(input.head) === 'utf-8');
    const verdict = error.code === 'truncated' && format.stream ? ': it is cut off' : '';
    const bytes = countsBytes ? this.bytesAround(error.offset) : [];
    return new Failure(message + verdict, Exit.Failed, bytes).withAdvice(this.adviceOn(error));
  }

  /** The flags that would get past an error. */
  private adviceOn(error: InsituError): string[] {
    const { format, input, flag } = this;
    const reason = error instanceof DecodeError ? error.reason : '';
    const advice = [];
    if (mayHaveBytesAsText(format.name) && reason.includes('not UTF-8')) {
      advice.push('insitu convert --lossy takes such a string for bytes');
    }
    if (isJsonFormat(format) && reason.startsWith('expected the end') && /^[[{]/.test(this.textAt(error))) {
      advice.push(`--${flag} json-values reads values that follow each other in any way`);
    }
    if (this.skipped && isCutOff(error)) {
      advice.push('--skip-bad can keep only the whole parts of a value: ask for them, as with [*]');
    } else if (this.skipped && reason && format.name === 'json') {
      advice.push('in one document, --skip-bad passes over nothing but an end that is cut off');
    }
    if (!this.canSkip || this.skipped || input.head.length === 0) return advice;
    const isLines = format.name === 'jsonl' || (isJsonFormat(format) && hasJsonLines(startOf(input)));
    if (isLines && reason) advice.push('--skip-bad passes over lines that are not JSON');
    else if (isCutOff(error)) advice.push('--skip-bad keeps the records or elements that come before a cut');
    else if (reason && format.name === 'ejson') {
      advice.push('--skip-bad passes over bad records');
    }
    return advice;
  }

  private textAt(error: InsituError): string {
    const { offset } = error as DecodeError;
    return Buffer.from(this.input.excerpt(offset, offset + 16)[0])
      .toString()
      .trimStart();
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

/** A log that has just been rotated is empty, and one may have nothing but the lines that `--skip-bad` is for. */
function logWithNoJson({ head, file, stats }: Input, flags: Flags): Format | undefined {
  const isEmptyFile = head.length === 0 && file !== '-' && stats.isFile();
  return isEmptyFile || (flags['skip-bad'] && textOf(head) !== undefined) ? formatNamed('jsonl') : undefined;
}

/** Names say little about JSON: a `.json` file often holds records, and a `.jsonl` file may be indented. */
async function jsonFormatOf(input: Input, format: Format, flags: Flags): Promise<Format> {
  const skipsBad = !!flags['skip-bad'];
  const isLog = skipsBad && hasJsonLines(startOf(input));
  if (format.name === 'json' && !isLog && !(await hasSecondValue(input))) return format;
  if (format.name === 'json-values') return format;
  const start = startOf(input);
  // With no whole line at hand, nothing speaks for lines.
  const hasLines = format.name === 'jsonl' || /[\r\n]/.test(start.trimStart());
  return formatNamed(hasLines && !ignoresLines(start, skipsBad) ? 'jsonl' : 'json-values');
}

function asFlag(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
