import { isDeepStrictEqual } from 'node:util';
import { afterMark } from '../../core/bytes/byte-order';
import { toUtf8 } from '../../core/bytes/encoding';
import type { Cursor } from '../../core/read/api';
import type { CompiledPath } from '../../core/search/path';
import { type Step, WILDCARD } from '../../core/search/step';
import { fromJson } from '../../json';
import { select } from '../../query';
import { Failure, wrongCall } from '../failure';
import type { Command } from '../flags';
import { FORMATS, JSON_TREE, formatNamed } from '../formats';
import { Source, checkDialect, optionsOf } from '../input/source';
import { Sink } from '../output/sink';
import { counted, showProgress, showSize } from '../output/terminal';
import { pathOf } from '../paths';

const WHY_VALUES_DIFFER =
  'JSON.parse rounds long integers, keeps the last of duplicate keys, and moves numeric keys first';

export const bench: Command = {
  operands: 'FILE.json PATH',
  summary: 'Times reading a path of your own data: by JSON.parse, in place as JSON, and in place as BIPF.',
  flags: ['to', 'dialect', 'format'],
  flagHelp: { to: 'the binary format to time after JSON (bipf), or json for none' },
  examples: ["quakes.json 'features[*].properties.mag'", "movies.json '[*].Title' --to argdata"],

  async run([file, pathText], flags) {
    const path = pathOf(pathText);
    const format = flags.to ? formatNamed(flags.to) : FORMATS[0];
    if (format.name !== 'json' && (!format.tree || format.isText)) {
      throw wrongCall(`--to takes json or a binary tree format here; not ${format.name}`);
    }
    checkDialect(flags, format);
    const source = await Source.open(file, flags, { isExact: true });
    if (source.format.name !== 'json') {
      throw wrongCall(`bench takes a JSON document, and ${file} is ${source.format.name}`);
    }
    const sink = new Sink();
    const print = (label: string, text: string): void => {
      sink.line(`${label && `${label} `.padEnd(20)}${text}`);
      sink.flush();
    };

    await source.read(async () => {
      const json = toUtf8(await source.whole(), 'json');
      JSON_TREE.entry.validate(json);
      const text = Buffer.from(json.buffer, json.byteOffset, json.length).toString('utf8', afterMark(json));
      const parse = (): unknown[] => follow(JSON.parse(text), path.steps, 0, []);
      const readJson = readerOf(path, () => JSON_TREE.entry.cursor(json));
      const [found, parsed] = [readJson(), parse()];
      if (found.length === 0) throw new Failure(`${source.input.name} has nothing at ${pathText}`);
      const verdict = isDeepStrictEqual(found, parsed)
        ? 'the same both ways'
        : `NOT the same both ways (${WHY_VALUES_DIFFER})`;
      print('', `${counted(found.length, 'value')}, ${verdict}`);

      const parseMs = time('JSON.parse', parse);
      print('JSON.parse', showTime(parseMs));
      const timeInPlace = (name: string, read: () => unknown, size: number): number => {
        const ms = time(name, read);
        print(
          `${name} in place`,
          `${showTime(ms)}, ${(parseMs / ms).toFixed(1)} times as fast, on ${showSize(size)}`,
        );
        return ms;
      };
      const bestOnJson = Math.min(parseMs, timeInPlace('json', readJson, json.length));
      if (!format.tree) return;

      const tree = format.tree.entry;
      const options = { ...optionsOf(format, flags), strings: true };
      const convert = (): Uint8Array => {
        const builder = tree.builder(options);
        fromJson(json, builder);
        return builder.finish();
      };
      const bytes = convert();
      const readBinary = readerOf(path, () => tree.cursor(bytes, options));
      const gain = bestOnJson - timeInPlace(format.name, readBinary, bytes.length);
      const convertMs = time('converting', convert);
      const payoff =
        gain > 0
          ? `pays off after ${counted(Math.ceil(convertMs / gain), 'read')}`
          : 'never pays off for this path';
      print('converting', `${showTime(convertMs)}, once, which ${payoff}`);
    });
  },
};

/** Each run opens a new cursor, so that it gains nothing from the run before. */
function readerOf(path: CompiledPath, open: () => Cursor): () => unknown[] {
  const selection = select([path]);
  return () => {
    const found: unknown[] = [];
    selection.each(open(), (_, match) => void found.push(match.value()));
    return found;
  };
}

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
