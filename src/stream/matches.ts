// A JSONPath query over a stream.
import { borrow } from '../core/bytes/bytes';
import { DecodeError, InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { type ChunkReader, type Chunks, pump } from '../core/stream/chunks';
import { ElementReader } from '../core/stream/element-reader';
import { CUT_OFF, inStream, unknownFormat } from '../core/stream/errors';
import { Follower } from '../core/stream/follower';
import { FrameReader } from '../core/stream/frame-reader';
import { type StreamOptions, recordLimit, validatesRecords } from '../core/stream/options';
import type { Batch, RecordReader } from '../core/stream/reader';
import type { StreamType } from '../core/stream/type';
import { Kind } from '../core/values/kind';
import { type FrameFormat, STREAMS, type StreamFormat } from '../formats/list';
import { type JsonPath, segmentsOf } from '../query/jsonpath';
import {
  LEAST_BOOKKEEPING,
  QueryPlan,
  type Receiver,
  holdsTooMuch,
} from '../query/jsonpath/pieces/query-plan';
import { Gathered } from './gathered';

/** One match of a query in a stream. */
export interface StreamMatch {
  /** Its normalized path, such as `$['packages']['left-pad']`. */
  readonly path: string;
  /** Where its value starts in the stream. */
  readonly offset: number;
  /** A new cursor that stands on the value, and has no other input. Its offsets count from the start of the value. */
  cursor(): Cursor;
}

/** How the stream of `matches` is limited, checked and read. */
export type MatchOptions = Omit<StreamOptions, 'path'>;

/** A value of up to this size is searched with a cursor, if it lies within one chunk. */
const SMALL = 1 << 16;

/** Roughly the memory that a match takes besides its path and its bytes. */
const MATCH_SIZE = 200;

/**
 * Yields each match of a JSONPath query in a stream, in the order of RFC 9535, and holds as little of the stream as
 * the query allows. `$` is the stream's one value. With `'jsonl'` or `{ sequence: true }` it is the list of the values.
 *
 * @example
 * for await (const match of matches(response.body, 'json', '$.packages.*')) {
 *   console.log(match.path, match.cursor().get('version'));
 * }
 * @throws `DecodeError` for damage, after the matches before it, and if the query would hold more than `maxRecordBytes`.
 */
export async function* matches(
  chunks: Chunks,
  format: Exclude<StreamFormat, FrameFormat>,
  query: string | JsonPath,
  options?: MatchOptions,
): AsyncGenerator<StreamMatch> {
  const names = Object.keys(STREAMS).filter((name) => !STREAMS[name].isFlat);
  if (!names.includes(format)) throw unknownFormat(names);
  for await (const search of pump(chunks, new Search(STREAMS[format], query, options))) {
    const { found } = search;
    for (let isGoing = true; isGoing;) {
      try {
        isGoing = search.step();
      } finally {
        if (found.length > 0) for (const match of found.splice(0)) yield match;
      }
    }
    if (search.isOver) return;
  }
}

/** A match that was read before its turn, and the bytes that it holds. */
interface Waiting {
  readonly match: StreamMatch;
  readonly size: number;
}

/** Gives a query the pieces of a document, or the records of a sequence, and collects its matches. */
class Search implements ChunkReader, Receiver {
  readonly wantsPaths = true;
  /** The matches of the last step. */
  readonly found: StreamMatch[] = [];
  /** Whether the rest of the stream can hold no match. */
  isOver = false;
  private readonly plan: QueryPlan;
  private readonly reader: Follower | RecordReader;
  private readonly most: number;
  private readonly isList: boolean;
  private readonly blank: () => BaseCursor;
  private isEnded = false;
  private foundBytes = 0;
  private batch: Batch | undefined;
  private recordCount = 0;
  /** All records so far, for a query that needs them at once. */
  private readonly gathered: Gathered | undefined;

  constructor(
    readonly type: StreamType,
    query: string | JsonPath,
    options: MatchOptions = {},
  ) {
    this.most = recordLimit(options);
    if ((options as StreamOptions).path !== undefined) {
      throw new InsituError('the query says where the matches are: leave out the option path');
    }
    this.plan = new QueryPlan(segmentsOf(query), this, {
      mostBytes: this.most,
      sizeOf: (waiting) => (waiting as Waiting).size,
      placed: (error, origin) => this.placed(error, origin),
    });
    this.isList = !!(type.isAlwaysSequence || options.sequence);
    const validate = validatesRecords(options);
    if (!this.isList && type.walker) {
      this.reader = new Follower(type, this.plan, { ...options, small: SMALL, checksAll: validate });
    } else if (type.framing) {
      const onBadRecord = this.isList ? options.onBadRecord : undefined;
      // Once records are gathered, an error in a text could no longer tell its line.
      const validates = validate || (this.plan.needsAll && type.isText);
      this.reader = new FrameReader(type, { ...options, validate: validates, onBadRecord });
    } else this.reader = new ElementReader(type, { ...options, validate: validate || this.plan.needsAll });
    const framing = this.reader instanceof FrameReader ? this.reader.framing : type.framing?.(options);
    this.blank = () => framing!.blank() as BaseCursor;
    if (this.isList && this.plan.needsAll) this.gathered = new Gathered(type, this.most);
    else if (this.isList) this.plan.enter(Kind.List);
  }

  push(chunk: Uint8Array): void {
    // The source may reuse its chunk while the query still has a cursor on it.
    this.reader.push(this.plan.keepsCursors ? new Uint8Array(chunk) : chunk);
  }

  end(): void {
    this.isEnded = true;
    this.reader.end();
  }

  /** Searches one more piece or record. Returns false if that takes another chunk, or if there is none. */
  step(): boolean {
    const { reader, plan } = this;
    this.foundBytes = 0;
    try {
      if (!(reader instanceof Follower)) return this.stepInRecords(reader);
      if (!reader.next()) return false;
      reader.read((cursor) => plan.take(cursor, reader.offset));
      return true;
    } catch (error) {
      throw error instanceof Placed ? error.cause : error;
    }
  }

  private stepInRecords(reader: RecordReader): boolean {
    const { plan, gathered, batch } = this;
    if (batch && this.searchNext(batch)) return !(this.isOver = this.isList && plan.isContainerDone);
    const next = reader.nextBatch();
    if (next) {
      if (gathered) gathered.add(next);
      else this.batch = next;
      return true;
    }
    this.batch = undefined;
    if (!this.isEnded) return false;
    if (gathered) gathered.read((cursor) => plan.take(cursor));
    else if (this.isList) plan.leave();
    else if (this.recordCount === 0) throw new DecodeError(this.type.format, 'truncated', 0, CUT_OFF);
    return false;
  }

  /** Searches the next record of a batch, and returns false if there is none. */
  private searchNext({ cursor, offset }: Batch): boolean {
    const records = cursor as BaseCursor;
    try {
      if (!records.next()) return false;
      if (++this.recordCount > 1 && !this.isList) {
        throw records.error(records.start(), 'expected the end of the input, found more');
      }
      if (this.plan.choose()) this.plan.take(records, offset);
      return true;
    } catch (error) {
      throw inStream(this.type, error, offset);
    }
  }

  private placed(error: unknown, origin: number): Placed {
    return new Placed(inStream(this.type, error, origin));
  }

  print(cursor: BaseCursor, path: string): void {
    this.foundBytes += path.length + MATCH_SIZE;
    if (this.foundBytes > Math.max(this.most, LEAST_BOOKKEEPING)) {
      throw holdsTooMuch(cursor, this.most, 'matches');
    }
    // The only match that is no value is `$` itself, where that is the list of records.
    if (cursor.item.kind === Kind.None) this.found.push(listMatch(path, cursor.clone()));
    else this.found.push(this.matchOf(cursor, path, bytesUnder(cursor)));
  }

  /** A match that waits is copied, so that it does not keep its whole chunk in memory. */
  defer(cursor: BaseCursor, path: string): Waiting {
    const bytes = bytesUnder(cursor).slice();
    return { match: this.matchOf(cursor, path, bytes), size: bytes.length + path.length + MATCH_SIZE };
  }

  printDeferred({ match }: Waiting): void {
    this.found.push(match);
  }

  private matchOf(cursor: BaseCursor, path: string, bytes: Uint8Array): StreamMatch {
    const { type, gathered, blank } = this;
    const { start } = cursor.item;
    const offset = gathered ? gathered.offsetOf(start) : this.plan.origin + start;
    const open = type.opener?.(cursor, bytes);
    return { path, offset, cursor: () => (open ? open() : blank().reset(bytes)) };
  }
}

function bytesUnder(cursor: BaseCursor): Uint8Array {
  return borrow(cursor.buf, cursor.item.start, cursor.endOf(cursor.item));
}

function listMatch(path: string, records: BaseCursor): StreamMatch {
  return { path, offset: 0, cursor: () => records.clone() };
}

/** Carries an error that has its place in the stream past the code that would place it by the current piece. */
class Placed extends Error {
  constructor(override readonly cause: unknown) {
    super();
  }
}
