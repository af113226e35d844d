// Frames and windows as lines of text.
import { Timestamp } from '../../core/values/timestamp';
import { type Frame, FRAME_TYPES, fieldsOf } from '../../csv/frames/fields';
import { plainNumber } from '../../json/writer';
import type { FrameCursor } from '../../formats/tmframe/cursor';
import type { Window } from '../../formats/tmframe/windows';
import { Layout } from '../../formats/tmframe/wire';
import { harmless } from './terminal';

function show(value: unknown): string {
  if (typeof value === 'string') return harmless(JSON.stringify(value));
  return typeof value === 'number' ? plainNumber(value) : String(value);
}

/** The time and what the frame holds, with its type in between if that is wanted. */
export function frameValue(frame: FrameCursor, separator: string, withType = false): string {
  const { time, value, v1, evtnum, text, base64 } = fieldsOf(frame);
  const type = FRAME_TYPES[frame.pti()];
  const parts = [type === 'null' || type === 'nan' ? undefined : value, v1, evtnum, text]
    .filter((part) => part !== undefined)
    .map(show);
  if (base64 !== undefined) parts.push(`base64:${base64}`);
  return [time.toString(), ...(withType ? [type] : []), ...parts].join(separator);
}

/** The word that holds its time and its type. */
export function frameHeader(frame: Frame): Uint8Array {
  return frame.buf.subarray(0, Layout.Word);
}

/** The numbers that JSON lacks are strings, which `convert` reads back. */
export function jsonLine(fields: object): string {
  const members = Object.entries(fields).map(([name, value]: [string, unknown]) => {
    const isText = value instanceof Timestamp || (typeof value === 'number' && !Number.isFinite(value));
    return `"${name}":${show(isText ? value.toString() : value)}`;
  });
  return `{${members.join(',')}}`;
}

export const WINDOW_COLUMNS = [
  'start',
  'count',
  'sum',
  'min',
  'max',
  'mean',
  'nulls',
  'nas',
  'nans',
  'events',
] as const;

export function windowLine(window: Window, asJson: boolean): string {
  const none = window.count === 0 && asJson ? { min: null, max: null, mean: null } : {};
  const fields = { ...window, ...none, start: new Timestamp(window.start) };
  return asJson ? jsonLine(fields) : WINDOW_COLUMNS.map((name) => show(fields[name])).join('\t');
}
