// A frame as named fields, for a row of CSV or a record of JSON, and back.
import { describe } from '../core/values/describe';
import { fromBase64, toBase64 } from '../core/bytes/base64';
import { quote } from '../core/errors';
import { type Integer, exactNumber, narrow } from '../core/bytes/numbers';
import { Timestamp } from '../core/values/timestamp';
import { decodeUtf8 } from '../core/bytes/utf8';
import type { FrameBuilder } from '../formats/tmframe/builder';
import type { FrameCursor } from '../formats/tmframe/cursor';
import { Pti } from '../formats/tmframe/wire';
import { TIME_NAMES } from './reader';
import type { NumberReader } from './numerals';
import { SpellingError, type TimeReader } from './times';

/** By PTI. */
export const FRAME_TYPES = ['zero', 'int', 'float', 'pair', 'null', 'na', 'nan', 'event'] as const;

/** What a frame has besides `time` and `value`. */
export const EXTRA_FIELDS = ['type', 'v1', 'evtnum', 'text', 'base64'] as const;

export interface FrameFields {
  time: Timestamp;
  /** V0 where there is one, else V1. */
  value?: Integer | null;
  /** Left out where the value tells it: a number is a float, `null` is NULL, NaN is NaN, and none is NA. */
  type?: string;
  v1?: Integer;
  evtnum?: number;
  /** A payload that is text with no control characters, or else in base64. */
  text?: string;
  base64?: string;
}

/** Whether a frame is more than its value tells. */
export function needsType(frame: FrameCursor): boolean {
  const pti: Pti = frame.pti();
  return pti === Pti.Float ? Number.isNaN(frame.v0()) : pti < Pti.Null || pti === Pti.Event;
}

export function fieldsOf(frame: FrameCursor): FrameFields {
  const time = new Timestamp(frame.time());
  const pti: Pti = frame.pti();
  if (!needsType(frame)) {
    return pti === Pti.Na ? { time } : { time, value: pti === Pti.Null ? null : frame.v0() };
  }
  const type = FRAME_TYPES[pti];
  if (pti === Pti.Float) return { time, value: frame.v0(), type };
  if (pti === Pti.Pair) return { time, value: frame.v0(), type, v1: narrow(frame.v1()) };
  if (pti !== Pti.Event) return { time, value: narrow(frame.v1()), type };
  const payload = frame.payload();
  const text = decodeUtf8(payload, 0, payload.length);
  const content = text === undefined || /(?!\n)\p{Cc}/u.test(text) ? { base64: toBase64(payload) } : { text };
  return { time, type, evtnum: frame.evtnum(), ...content };
}

export interface FieldOptions {
  /** The names of the fields of the time and of the value, in any letter case. */
  time?: string;
  value?: string;
}

const WORDS = new Map<string, number | null | undefined>([
  ...['', 'na', 'n/a', '#n/a'].map((word) => [word, undefined] as const),
  ...['inf', '+inf', 'infinity'].map((word) => [word, Infinity] as const),
  ...['-inf', '-infinity'].map((word) => [word, -Infinity] as const),
  ['nan', NaN],
  ['null', null],
]);

/** Writes frames from the records of one file. */
export class FrameWriter {
  /** The fields that are meant, once a record has shown them. */
  private timeName: string | undefined;
  private valueName: string | undefined;

  constructor(
    private readonly builder: FrameBuilder,
    private readonly times: TimeReader,
    private readonly options: FieldOptions,
  ) {}

  write(record: Iterable<readonly [string, unknown]>, numbers: NumberReader): void {
    const fields = new Map(Array.from(record, ([name, cell]) => [name.trim().toLowerCase(), cell]));
    const [timeName, valueName] = this.choose([...fields.keys()]);
    const time = this.timeOf(fields.get(timeName));
    const value = valueName === undefined ? undefined : toNumber(fields.get(valueName), numbers);
    const type = typeIn(fields) ?? impliedType(value);
    const need = (cell: Integer | null | undefined, name: string): Integer => {
      if (cell !== null && cell !== undefined) return cell;
      throw new SpellingError(`a frame of type ${type} needs a number as its ${name}`);
    };
    const extra = (name: string): Integer => need(toNumber(fields.get(name), numbers), name);
    if (type === 'int') this.builder.int(time, need(value, 'value'));
    else if (type === 'float') this.builder.float(time, toFloat(need(value, 'value')));
    else if (type === 'pair') this.builder.pair(time, toFloat(need(value, 'value')), extra('v1'));
    else if (type === 'event') this.builder.event(time, Number(extra('evtnum')), payloadIn(fields));
    else if (value) throw new SpellingError(`a frame of type ${type} cannot hold the value ${value}`);
    else this.builder[type](time);
  }

  private choose(names: string[]): [time: string, value?: string] {
    const time = (this.timeName ??= pick('time', this.options.time, likelyTimes(names), names));
    const others = names.filter((name) => name !== time);
    const rest = others.filter((name) => !(EXTRA_FIELDS as readonly string[]).includes(name));
    // A field is dropped only if the user has named another.
    if (this.options.value !== undefined) this.valueName ??= pick('value', this.options.value, [], others);
    else if (rest.length > 0) {
      this.valueName = pick('value', undefined, [...new Set([this.valueName ?? rest[0], ...rest])], others);
    }
    return [time, this.valueName];
  }

  private timeOf(cell: unknown): bigint {
    if (cell instanceof Timestamp) return cell.nanos;
    if (typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'bigint') {
      return this.times.read(String(cell));
    }
    throw new SpellingError(`expected a time, found ${cell === undefined ? 'none' : describe(cell)}`);
  }
}

/** The field that the user has named, or else the only candidate. */
function pick(flag: string, given: string | undefined, candidates: string[], names: string[]): string {
  const name = given?.trim().toLowerCase();
  if (name === undefined ? candidates.length === 1 : names.includes(name)) return name ?? candidates[0];
  const cause =
    name === undefined ? `it is not clear which field holds the ${flag}` : `there is no field ${quote(name)}`;
  throw new SpellingError(`${cause} (name one of ${names.map(quote).join(', ')} with --${flag})`);
}

function likelyTimes(names: string[]): string[] {
  const known = TIME_NAMES.filter((name) => names.includes(name));
  // A date and a time of day in two fields are not one time.
  if (known.includes('date') && known.includes('time')) return [];
  return (known.length > 0 ? known : names).slice(0, 1);
}

type FrameType = (typeof FRAME_TYPES)[number];

function typeIn(fields: Map<string, unknown>): FrameType | undefined {
  const cell = fields.get('type') ?? '';
  const type = FRAME_TYPES.find((name) => typeof cell === 'string' && name === cell.trim().toLowerCase());
  if (type || cell === '') return type;
  throw new SpellingError(`expected one of ${FRAME_TYPES.join(', ')} as the type, found ${describe(cell)}`);
}

/** A number is a float, unless only an int frame holds it exactly. */
function impliedType(value: Integer | null | undefined): FrameType {
  if (value === null || value === undefined) return value === null ? 'null' : 'na';
  return Number.isNaN(value) ? 'nan' : exactNumber(value) === undefined ? 'int' : 'float';
}

function toNumber(cell: unknown, numbers: NumberReader): Integer | null | undefined {
  if (cell === null || cell === undefined || typeof cell === 'number' || typeof cell === 'bigint') {
    return cell;
  }
  const word = typeof cell === 'string' ? cell.trim().toLowerCase() : undefined;
  if (word !== undefined && WORDS.has(word)) return WORDS.get(word);
  const number = word === undefined ? undefined : numbers.read(word);
  if (number === undefined) throw new SpellingError(`expected a number, found ${describe(cell)}`);
  return number;
}

function toFloat(value: Integer): number {
  const float = exactNumber(value);
  if (float === undefined) throw new SpellingError(`no float is exactly ${value}`);
  return float;
}

function payloadIn(fields: Map<string, unknown>): Uint8Array | string {
  const [text, base64] = [fields.get('text') ?? '', fields.get('base64') ?? ''];
  const payload = base64 === '' ? text : typeof base64 === 'string' && fromBase64(base64);
  if (typeof payload === 'string' || payload instanceof Uint8Array) return payload;
  throw new SpellingError('expected a string as the text, or base64');
}
