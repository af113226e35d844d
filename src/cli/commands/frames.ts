import { fstatSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { concat } from '../../core/bytes/bytes';
import { Duration } from '../../core/values/duration';
import { InsituError } from '../../core/errors';
import type { TmframeCursor } from '../../formats/tmframe/cursor';
import { Repeats, outOfOrder, sort } from '../../formats/tmframe/order';
import { WindowFolder } from '../../formats/tmframe/windows';
import { Pti } from '../../formats/tmframe/wire';
import { FrameReader } from '../../core/stream/frame-reader';
import { STREAMS } from '../../formats/list';
import { fieldsOf } from '../../csv/frames/fields';
import { TimeReader } from '../../csv/times';
import { Failure, wrongCall } from '../failure';
import { type Command, type Flags, TIME_FLAGS } from '../flags';
import { WINDOW_COLUMNS, frameValue, jsonLine, windowLine } from '../output/frame-lines';
import { Sink } from '../output/sink';
import { tell } from '../output/terminal';
import { Source, timeOptionsOf } from '../input/source';

const POLL_MS = 100;

export const frames: Command = {
  operands: 'FILE...',
  summary: 'Prints TMFRAME, one line a frame. Several files are merged by time.',
  inputs: (files) => files,
  flags: [
    'since',
    'until',
    'every',
    'follow',
    'dedupe',
    'sort',
    'json',
    'strict',
    ...TIME_FLAGS,
    'format',
    'max-record-bytes',
  ],
  examples: [
    'rain.tmframe --since 2015-01-01 --every 7d',
    'a.tmframe b.tmframe --dedupe',
    'live.tmframe --follow --json',
  ],

  async run(files, flags) {
    const [since, until] = (['since', 'until'] as const).map((flag) =>
      fromFlag(flags, flag, (text) => new TimeReader(timeOptionsOf(flags)).read(text) & ~BigInt(Pti.Mask)),
    );
    if (flags.sort && flags.follow) {
      throw wrongCall('--sort needs all the frames, and --follow waits for more');
    }
    const sink = new Sink();
    const asJson = !!flags.json;
    const windows = fromFlag(
      flags,
      'every',
      (text) => new WindowFolder(Duration.parse(text), (w) => sink.line(windowLine(w, asJson))),
    );
    if (/\d(y|mn)/.test(flags.every ?? '')) {
      tell(
        '--every counts from 1970 in years of 365 days and months of 30, so its windows drift from the calendar',
      );
    }
    const repeats = flags.dedupe ? new Repeats() : undefined;
    const needsOrder = files.length > 1 || !!windows || !!repeats;
    const feeds: Feed[] = [];
    for (const file of files) feeds.push(new Feed(await openFrames(file, flags), needsOrder));
    let count = 0;

    function show({ frame, time }: Feed): void {
      if (
        (since !== undefined && time < since) ||
        (until !== undefined && time >= until) ||
        repeats?.has(time, frame!.buf)
      ) {
        return;
      }
      if (count++ === 0 && windows && !asJson) sink.line(WINDOW_COLUMNS.join('\t'));
      if (windows) windows.add(frame!);
      else sink.line(asJson ? jsonLine(fieldsOf(frame!)) : frameValue(frame!, '\t', true));
    }

    await sink.run(async () => {
      try {
        await merge(feeds, show, sink, !!flags.follow, until);
      } finally {
        windows?.flush();
      }
    });
    if (count === 0 && (since !== undefined || until !== undefined)) {
      throw new Failure('there is no frame in that range of times');
    }
  },
};

function fromFlag<T>(
  flags: Flags,
  flag: 'since' | 'until' | 'every',
  read: (text: string) => T,
): T | undefined {
  try {
    return flags[flag] === undefined ? undefined : read(flags[flag]);
  } catch (error) {
    throw error instanceof InsituError ? wrongCall(`--${flag}: ${error.message}`) : error;
  }
}

/** A file is taken for TMFRAME unless its name says otherwise. */
async function openFrames(file: string, flags: Flags): Promise<Source> {
  const source = await Source.open(file, flags, { otherwise: 'tmframe', isExact: true });
  if (source.format.name === 'tmframe') return source;
  throw wrongCall(`frames reads TMFRAME, and ${file} is ${source.format.name}: convert it first`);
}

/** Shows the earliest frame at hand until there are none. Following ends with the pipes, or at `until`. */
async function merge(
  feeds: Feed[],
  show: (feed: Feed) => void,
  sink: Sink,
  follows: boolean,
  until?: bigint,
): Promise<void> {
  for (;;) {
    for (const feed of feeds) if (!feed.step()) await feed.fill(sink);
    for (let live; (live = feeds.filter(({ frame }) => frame)).length > 0;) {
      const feed = live.reduce((earliest, other) => (other.time < earliest.time ? other : earliest));
      show(feed);
      if (!feed.step()) await feed.fill(sink);
    }
    if (!follows || feeds.every((feed) => !feed.mayGrow() || (until !== undefined && feed.time >= until))) {
      break;
    }
    await setTimeout(POLL_MS);
  }
  for (const feed of feeds) if (!follows || !feed.mayGrow()) feed.finish();
}

/** One input, standing on its next frame. */
class Feed {
  frame: TmframeCursor | undefined;
  time = -(2n ** 63n);
  private index = 0;
  private readonly reader: FrameReader;
  private isLoaded = false;

  constructor(
    private readonly source: Source,
    private readonly needsOrder: boolean,
  ) {
    this.reader = new FrameReader(STREAMS.tmframe, source.options);
  }

  /** To the next frame among the bytes read so far. */
  step(): boolean {
    const { reader } = this;
    try {
      this.frame = reader.next() && (reader.cursor as TmframeCursor);
      if (!this.frame) return false;
      const time = this.frame.time();
      if (this.needsOrder && time < this.time) {
        const { message } = outOfOrder(this.index, reader.origin);
        throw new Failure(`${this.source.input.name}: ${message} (--sort puts them in order)`);
      }
      this.time = time;
      this.index++;
      return true;
    } catch (error) {
      throw this.source.explain(error);
    }
  }

  /** Reads on until there is a frame, or no more bytes for now. */
  async fill(sink: Sink): Promise<void> {
    sink.flush();
    await this.source.read(async () => {
      for (let chunk; (chunk = await this.nextChunk()).length > 0;) {
        this.reader.push(chunk);
        if (this.step()) return;
      }
    });
  }

  /** With `--sort`, the one chunk is all of the input. */
  private async nextChunk(): Promise<Uint8Array> {
    const { input, flags } = this.source;
    if (!flags.sort || this.isLoaded) return input.next();
    this.isLoaded = true;
    const chunks = [];
    for await (const chunk of input.chunks()) chunks.push(chunk);
    return sort(concat(chunks));
  }

  mayGrow(): boolean {
    const { store, fd, position, name } = this.source.input;
    if (store && fstatSync(fd).size < position) throw new Failure(`${name} has shrunk while it was followed`);
    return store !== undefined;
  }

  finish(): void {
    try {
      this.reader.finish();
    } catch (error) {
      throw this.source.explain(error);
    }
  }
}
