// Frames from the rows of a table, or from any other records.
import { fromBase64 } from '../../core/bytes/base64';
import { type Integer, exactNumber } from '../../core/bytes/numbers';
import { quote } from '../../core/errors';
import { describe } from '../../core/values/describe';
import { Timestamp } from '../../core/values/timestamp';
import type { FrameBuilder } from '../../formats/tmframe/builder';
import { TableColumn } from '../column';
import { type OnNote, SpellingError } from '../errors';
import { FRAME_TYPES } from './fields';
import {
  type Fields,
  type FrameType,
  type TimeRole,
  MIDNIGHT,
  areOurs,
  named,
  timeRole,
  typeNamed,
  unclear,
} from './roles';
import type { Table } from '../table';
import { type TimeOptions, TimeReader } from '../times';

export interface FrameOptions extends TimeOptions {
  /** The names of the fields of the time and of the value. An exact one beats one in another letter case. */
  time?: string;
  value?: string;
  onNote: OnNote;
}

type Measure = Integer | null | undefined;

/** Writes frames from the records of one file. */
export class FrameWriter {
  /** The fields that are meant, once a record has shown them. */
  private time: TimeRole | undefined;
  private times!: TimeReader;
  private valueName: string | undefined;
  /** The names for which that was last worked out, and whether they are just a frame's own. */
  private names: readonly string[] | undefined;
  private hasOurFields = false;
  /** By field, what reads the numbers that are text. */
  private readonly columns = new Map<string, TableColumn>();

  /** `table` is the one that the records are rows of, if any. */
  constructor(
    private readonly builder: FrameBuilder,
    private readonly options: FrameOptions,
    private readonly table?: Table,
  ) {}

  write(fields: Fields): void {
    if (fields.names !== this.names) this.choose(fields);
    const time = this.timeIn(fields);
    const value = this.valueName === undefined ? undefined : this.measure(fields, this.valueName);
    const type = (this.hasOurFields ? typeIn(fields) : undefined) ?? impliedType(value);
    const need = (cell: Measure, name: string): Integer => {
      if (cell !== null && cell !== undefined) return cell;
      throw new SpellingError(`a frame of type ${type} needs a number as its ${name}`);
    };
    const extra = (name: string): Integer => need(this.measure(fields, name), name);
    if (type === 'int') this.builder.int(time, need(value, 'value'));
    else if (type === 'float') this.builder.float(time, toFloat(need(value, 'value')));
    else if (type === 'pair') this.builder.pair(time, toFloat(need(value, 'value')), extra('v1'));
    else if (type === 'event') this.builder.event(time, Number(extra('evtnum')), payloadIn(fields));
    else if (value) throw new SpellingError(`a frame of type ${type} cannot hold the value ${value}`);
    else this.builder[type](time);
  }

  private choose(fields: Fields): void {
    const { value } = this.options;
    const { name, clock } = (this.time ??= this.chooseTime(fields));
    const others = fields.names.filter((one) => one !== name && one !== clock);
    this.names = fields.names;
    this.hasOurFields = areOurs(fields, others);
    // A field is dropped only if the user has named another.
    if (value !== undefined) return void (this.valueName ??= named('value', value, others));
    const rest = this.hasOurFields ? others.filter((one) => one === 'value') : others;
    this.valueName ??= rest.at(0);
    if (rest.every((one) => one === this.valueName)) return;
    // That the time is missing says more than that the value is unclear.
    this.timeIn(fields);
    throw unclear('value', others);
  }

  private chooseTime(fields: Fields): TimeRole {
    const { time, value, onNote } = this.options;
    const role = timeRole(fields, time, value);
    const { name, clock, isGuess } = role;
    this.times = new TimeReader(this.options, this.table?.dateOrders[fields.names.indexOf(name)]);
    if (time === undefined && clock !== undefined) {
      onNote(`joined ${quote(name)} and ${quote(clock)} as the time (--time names another)`);
    } else if (isGuess && name !== fields.names[0]) {
      onNote(`took ${quote(name)} for the time (--time names another)`);
    }
    return role;
  }

  private timeIn(fields: Fields): bigint {
    const { name, clock, isGuess } = this.time!;
    const cell = fields.get(name);
    if (cell instanceof Timestamp && clock === undefined) return cell.nanos;
    try {
      const text = cellText(cell);
      const time = this.times.read(
        clock === undefined ? text : `${text.replace(MIDNIGHT, '')} ${cellText(fields.get(clock))}`,
      );
      if (isGuess) this.time = { name, clock };
      return time;
    } catch (error) {
      throw isGuess && error instanceof SpellingError
        ? unclear('time', fields.names, `took ${quote(name)} for the time, but ${error.message}`)
        : error;
    }
  }

  private measure(fields: Fields, name: string): Measure {
    const cell = fields.get(name);
    if (cell === null || cell === undefined || typeof cell === 'number' || typeof cell === 'bigint') {
      return cell;
    }
    if (typeof cell !== 'string') throw new SpellingError(`expected a number, found ${describe(cell)}`);
    let column = this.columns.get(name);
    const isNew = !column;
    column ??=
      this.table?.columns[fields.names.indexOf(name)] ??
      new TableColumn(name, { delimiter: ',', given: '.' }, 'number');
    if (!this.table) column.observe(cell, false, 0);
    if (isNew) this.columns.set(name, column);
    if (isNew && column.unit) this.options.onNote(`dropped the unit ${quote(column.unit)} of ${quote(name)}`);
    return column.measure(cell);
  }
}

function cellText(cell: unknown): string {
  if (typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'bigint') return String(cell);
  throw new SpellingError(`expected a time, found ${cell === undefined ? 'none' : describe(cell)}`);
}

function typeIn(fields: Fields): FrameType | undefined {
  const cell = fields.get('type') ?? '';
  const type = typeNamed(cell);
  if (type || cell === '') return type;
  throw new SpellingError(`expected one of ${FRAME_TYPES.join(', ')} as the type, found ${describe(cell)}`);
}

/** A number is a float, unless only an int frame holds it exactly. */
function impliedType(value: Measure): FrameType {
  if (value === null || value === undefined) return value === null ? 'null' : 'na';
  return Number.isNaN(value) ? 'nan' : exactNumber(value) === undefined ? 'int' : 'float';
}

function toFloat(value: Integer): number {
  const float = exactNumber(value);
  if (float === undefined) throw new SpellingError(`no float is exactly ${value}`);
  return float;
}

function payloadIn(fields: Fields): Uint8Array | string {
  const [text, base64] = [fields.get('text') ?? '', fields.get('base64') ?? ''];
  const payload = base64 === '' ? text : typeof base64 === 'string' && fromBase64(base64);
  if (typeof payload === 'string' || payload instanceof Uint8Array) return payload;
  throw new SpellingError('expected a string as the text, or base64');
}
