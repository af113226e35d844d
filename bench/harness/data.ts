// The data: files of npm vega-datasets, and a few variations on them.
import { readFileSync } from 'node:fs';
import { inProject } from './built';

export type Fields = Record<string, unknown>;

export interface Quake {
  properties: { mag: number; gap: number | null; place: string; sig: number };
}

export interface Quakes {
  features: Quake[];
}

export function dataFile(name: string): Buffer {
  return readFileSync(inProject(`node_modules/vega-datasets/data/${name}.json`));
}

function parsed(name: string, revive?: (key: string, value: unknown) => unknown): unknown {
  return JSON.parse(dataFile(name).toString(), revive);
}

const LATIN_TO_CYRILLIC = 'а'.charCodeAt(0) - 'a'.charCodeAt(0);

function inCyrillic(_key: string, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  return value.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + LATIN_TO_CYRILLIC));
}

const VARIATIONS: Record<string, () => unknown> = {
  // The records then differ from one to the next, so the keys of one are a poor guess for another.
  'movies without nulls': () => parsed('movies', (_, value) => value ?? undefined),
  'movies in Cyrillic': () => parsed('movies', inCyrillic),
  'flights as lists': () => (parsed('flights-20k') as Fields[]).map((flight) => Object.values(flight)),
  // It has no number of its own to sum.
  gallery: () => (parsed('gallery-examples') as Fields[]).map((example, id) => ({ ...example, id })),
};

export function dataSet<T = Fields[]>(name: string): T {
  return (VARIATIONS[name]?.() ?? parsed(name)) as T;
}

export function quakes(): Quakes {
  return dataSet('earthquakes');
}

/** JSON.parse at its best: one flat string, as one read from a file is, and minified by default. */
export function textOf(value: unknown, indent = 0): string {
  return Buffer.from(JSON.stringify(value, null, indent)).toString();
}
