// Whether a text of JSON is one document, one value on each line, or values that follow each other in any other way.
import { encodingOf } from '../../core/bytes/byte-order';
import { transcoder } from '../../core/bytes/encoding';
import { DecodeError, InsituError } from '../../core/errors';
import { ElementReader } from '../../core/stream/element-reader';
import { Follower } from '../../core/stream/follower';
import { Need, type Plan } from '../../core/stream/plan';
import { STREAMS } from '../../formats/list';
import { JSON_TREE } from '../formats';
import type { Input } from './input';

/** A first value past this size is taken for the only one. No record of BSON is larger. docs/cli.md states it. */
export const LARGEST_RECORD = 1 << 24;

/** RFC 7464 puts this byte before each value. */
export const RECORD_SEPARATOR = 0x1e;

const enum Sample {
  Bytes = 1 << 18,
  Records = 500,
}

/** A pipe that is silent this long has paused, and what has come is not to wait for what may follow. */
const PAUSE_MS = 300;

/** The start of an input as text, whatever damage it has. */
export function startOf({ head }: Input): string {
  return new TextDecoder(encodingOf(head)).decode(head.subarray(0, Sample.Bytes), { stream: true });
}

/** Looks past the first value, and reads on into the input's head as far as that takes. */
export async function hasSecondValue(input: Input): Promise<boolean> {
  if (input.head[0] === RECORD_SEPARATOR) return true;
  const needsNothing: Plan = {
    isOver: false,
    isContainerDone: true,
    choose: () => Need.Nothing,
    enter() {},
    leave() {},
  };
  let isValue = false;
  // Garbage after a document does not make it a record, unless the document is a line of a log.
  const onSecondValue = (): void => {
    const { buf, at } = probe.feed;
    isValue = /[[{"\dtfn-]/.test(String.fromCharCode(buf[at])) || hasJsonLines(startOf(input));
  };
  const probe: Follower = new Follower(STREAMS.json, needsNothing, { sequence: true, onSecondValue });
  const toUtf8 = transcoder(input.head, 'json');
  try {
    for (let at = 0, chunk; probe.topCount < 2 && at < LARGEST_RECORD; at += chunk.length) {
      // The answer must not depend on how far past the limit a chunk happens to reach.
      chunk = (await input.peek(at, PAUSE_MS)).subarray(0, LARGEST_RECORD - at);
      if (chunk.length === 0) break;
      probe.push(toUtf8(chunk, false));
      probe.next();
    }
  } catch (error) {
    // Whatever reads the values comes to this fault too.
    if (!(error instanceof InsituError)) throw error;
  }
  return isValue;
}

/**
 * Whether the sound values at the start of some records show that these are not one to a line. Lines are faster to
 * read, and after a bad one the next can be found, so they are assumed otherwise.
 */
export function ignoresLines(text: string, skipsBad: boolean): boolean {
  if (/^[\s\p{Cc}]*[[{]\s*[\r\n]/u.test(text)) return true;
  if (text.charCodeAt(0) === RECORD_SEPARATOR && !skipsBad) return true;
  const bytes = Buffer.from(text);
  const reader = new ElementReader(STREAMS.json, { sequence: true, validate: true });
  const hasBreak = (start: number, end: number): boolean =>
    /[\r\n]/.test(bytes.toString('latin1', start, end));
  let isShown = false;
  try {
    reader.push(bytes);
    for (let count = 0, end = 0, record; count < Sample.Records && (record = reader.next()); count++) {
      const sharesLine = count > 0 && !hasBreak(end, record.offset);
      end = record.offset + record.bytes.length;
      isShown ||= sharesLine || hasBreak(record.offset, end);
    }
    return isShown;
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return isShown && !skipsBad;
  }
}

/** Whether a text that is no sound document has lines of JSON among others, as a log has. */
export function hasJsonLines(text: string): boolean {
  const lines = text.split(/[\r\n]+/, Sample.Records);
  const areJson = lines.map((line) => /^[[{].*[\]}]\s*$/s.test(line) && isJson(line));
  // A document that goes on in the next line may have one such line, as the last element of a list, but not two in a row.
  const mayBeDocument = /^\s*[[{].*(?<=[[{,])\s*$/s.test(lines.find((line) => line.trim()) ?? '');
  return areJson.some((isJsonLine, i) => isJsonLine && (!mayBeDocument || areJson[i + 1]));
}

function isJson(line: string): boolean {
  try {
    JSON_TREE.entry.validate(Buffer.from(line));
    return true;
  } catch {
    return false;
  }
}
