// One field of every record, in each way that insitu offers.
import type { Cursor } from '../../src';
import type { TreeEntry } from '../../src/core/format/descriptor';
import { insitu } from '../harness/built';
import type { Work } from '../harness/types';
import { SCANS, type Scan, type ScanName, type Steps } from './scans';

const { batches, columns, path, records } = insitu;

/** Where the numbers are. */
export interface Target {
  entry: TreeEntry;
  bytes: Uint8Array;
  list: Steps;
  field: Steps;
}

export function sumBySeek({ entry, bytes, list, field }: Target): Work {
  const [LIST, FIELD] = [path(...list), path(...field)];
  return () => {
    const c = entry.cursor(bytes);
    let sum = 0;
    for (let more = c.seek(LIST) && c.enter(); more; more = c.next()) {
      if (!c.seek(FIELD)) continue;
      if (c.kind() !== 'null') sum += c.number();
      c.leave(FIELD.length);
    }
    return sum;
  };
}

export function sumByGet({ entry, bytes, list, field }: Target): Work {
  const [LIST, FIELD] = [path(...list), path(...field)];
  return () => {
    const c = entry.cursor(bytes);
    let sum = 0;
    for (let more = c.seek(LIST) && c.enter(); more; more = c.next()) sum += c.get<number>(FIELD) ?? 0;
    return sum;
  };
}

/** With `text`, that stands in the place of the compiled path. */
export function sumByChildren({ entry, bytes, list, field }: Target, text?: string): Work {
  const [LIST, FIELD] = [path(...list), text ?? path(...field)];
  return () => {
    const c = entry.cursor(bytes);
    let sum = 0;
    if (c.seek(LIST)) for (const record of c.children()) sum += record.get<number>(FIELD) ?? 0;
    return sum;
  };
}

export function sumByColumns({ entry, bytes, list, field }: Target): Work {
  const [LIST, FIELDS] = [path(...list), { field: path(...field) }];
  return () => {
    const c = entry.cursor(bytes);
    c.seek(LIST);
    return columns(c, FIELDS).field;
  };
}

/** For objects and views alike. */
export function sumObjects(name: ScanName, open: () => unknown): Work {
  const scan: Scan = SCANS[name];
  return () => {
    const document = open();
    let sum = 0;
    for (const record of scan.records?.(document) ?? (document as unknown[])) sum += scan.read(record) ?? 0;
    return sum;
  };
}

export function sumMessages(c: Cursor, messages: Uint8Array[], field: Steps): Work {
  const FIELD = path(...field);
  return () => {
    let sum = 0;
    for (let i = 0; i < messages.length; i++) if (c.reset(messages[i]).seek(FIELD)) sum += c.number();
    return sum;
  };
}

export function sumDecodedMessages<T>(name: ScanName, messages: T[], decode: (message: T) => unknown): Work {
  const scan: Scan = SCANS[name];
  return sumOver(messages, (message) => scan.read(decode(message)) ?? 0);
}

export function sumOver<T>(items: T[], read: (item: T) => number): Work {
  return () => {
    let sum = 0;
    for (let i = 0; i < items.length; i++) sum += read(items[i]);
    return sum;
  };
}

const DELAY = path('delay');

export type Framing = 'bipf' | 'jsonl' | 'msgpack';

function sumDelays(c: Cursor): number {
  let sum = 0;
  while (c.next()) sum += c.get<number>(DELAY) ?? 0;
  return sum;
}

export function sumSequence(entry: TreeEntry, bytes: Uint8Array): Work {
  return () => sumDelays(entry.sequence!(bytes));
}

export function sumBatches(chunks: Uint8Array[], framing: Framing): Work {
  return async () => {
    let sum = 0;
    for await (const batch of batches(chunks, framing)) sum += sumDelays(batch);
    return sum;
  };
}

export function sumRecords(chunks: Uint8Array[], framing: Framing): Work {
  return async () => {
    let sum = 0;
    for await (const record of records(chunks, framing)) sum += record.cursor().get<number>(DELAY) ?? 0;
    return sum;
  };
}
