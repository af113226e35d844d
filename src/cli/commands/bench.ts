import { isDeepStrictEqual } from 'node:util';
import { afterMark } from '../../core/bytes/byte-order';
import { type Step, WILDCARD } from '../../core/search/step';
import { fromJson } from '../../json';
import { select } from '../../query';
import { toUtf8 } from '../../core/bytes/encoding';
import { Failure, wrongCall } from '../failure';
import type { Command } from '../flags';
import { FORMATS, formatNamed } from '../formats';
import { pathOf } from '../input/matches';
import { Source, checkDialect, optionsOf } from '../input/source';
import { Sink } from '../output/sink';
import { counted, showProgress, showSize } from '../output/terminal';

export const bench: Command = {
  operands: 'FILE.json PATH',
  summary: 'Times reading a path of your own data in place, against JSON.parse.',
  flags: ['to', 'dialect', 'format'],
  examples: ["quakes.json 'features[*].properties.mag'", "movies.json '[*].Title' --to argdata"],

  async run([file, path], flags) {
    const compiled = pathOf(path);
    const format = flags.to ? formatNamed(flags.to) : FORMATS[0];
    if (!format.tree || format.isText) {
      throw wrongCall(`${format.name} is not read in place: --to takes a binary tree format`);
    }
    checkDialect(flags, format);
    const source = await Source.open(file, flags);
    if (source.format.name !== 'json') {
      throw wrongCall(`bench takes a JSON document, and ${file} is ${source.format.name}`);
    }
    const tree = format.tree.entry;
    const options = optionsOf(format, flags);

    await source.read(async () => {
      const json = toUtf8(await source.whole(), 'json');
      const encode = (): Uint8Array => {
        const builder = tree.builder(options);
        fromJson(json, builder);
        return builder.finish();
      };
      const bytes = encode();
      const text = Buffer.from(json.buffer, json.byteOffset, json.length).toString('utf8', afterMark(json));
      const cursor = tree.cursor(bytes, { ...options, strings: true });
      const selection = select([compiled]);
      const parsing = (): unknown[] => follow(JSON.parse(text), compiled.steps, 0, []);
      const inPlace = (): unknown[] => {
        const found: unknown[] = [];
        selection.each(cursor.reset(), (_, match) => found.push(match.value()));
        return found;
      };

      const found = inPlace();
      if (found.length === 0) throw new Failure(`${source.input.name} has nothing at ${path}`);
      const agree = isDeepStrictEqual(found, parsing());
      const [parseMs, placeMs, convertMs] = [
        time('JSON.parse', parsing),
        time('in place', inPlace),
        time('converting', encode),
      ];
      const sink = new Sink();
      sink.line(
        `${counted(found.length, 'value')}, ${agree ? 'the same both ways' : 'NOT the same both ways (JSON.parse rounds long integers, keeps the last of duplicate keys, and moves numeric keys first)'}`,
      );
      sink.line(`size        ${showSize(json.length)} as JSON, ${showSize(bytes.length)} as ${format.name}`);
      sink.line(`JSON.parse  ${showTime(parseMs)}`);
      sink.line(`in place    ${showTime(placeMs)}, ${(parseMs / placeMs).toFixed(1)} times as fast`);
      const payoff =
        parseMs > placeMs
          ? `pays off after ${counted(Math.ceil(convertMs / (parseMs - placeMs)), 'read')}`
          : 'never pays off for this path';
      sink.line(`converting  ${showTime(convertMs)}, once, which ${payoff}`);
      sink.flush();
    });
  },
};

/** The same path, through parsed values. */
function follow(value: unknown, steps: readonly Step[], depth: number, found: unknown[]): unknown[] {
  const step = steps[depth];
  if (depth === steps.length) found.push(value);
  else if (typeof value !== 'object' || value === null) return found;
  else if (step === WILDCARD) {
    for (const child of Array.isArray(value) ? value : Object.values(value)) {
      follow(child, steps, depth + 1, found);
    }
  } else {
    const name = Array.isArray(value) ? step.index : step.size < 0 ? undefined : step.text;
    if (name !== undefined && Object.hasOwn(value, name)) {
      follow((value as Record<string, unknown>)[name], steps, depth + 1, found);
    }
  }
  return found;
}

const enum Timing {
  TotalMs = 700,
  BatchMs = 5,
  LeastSamples = 3,
}

/** The median milliseconds of one run. Quick work is timed in batches. */
function time(label: string, work: () => unknown): number {
  const samples: number[] = [];
  const end = performance.now() + Timing.TotalMs;
  for (let runs = 1; samples.length < Timing.LeastSamples || performance.now() < end;) {
    showProgress(() => `timing: ${label}`);
    const start = performance.now();
    for (let i = 0; i < runs; i++) work();
    const taken = performance.now() - start;
    if (taken < Timing.BatchMs) runs *= 2;
    else samples.push(taken / runs);
  }
  return samples.sort((a, b) => a - b)[samples.length >> 1];
}

function showTime(ms: number): string {
  return ms >= 1 ? `${ms.toFixed(1)} ms` : `${Number((ms * 1000).toPrecision(3))} µs`;
}
