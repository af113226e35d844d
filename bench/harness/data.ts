// The data: files of npm vega-datasets, and a few variations on them.
import { readFileSync } from 'node:fs';
import { inProject } from './built';

export type Fields = Record<string, unknown>;

export interface Quake {
  id: string;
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
  // Computed numbers use all 17 digits, whereas measured ones have few.
  'computed floats': () => Array.from({ length: 20_000 }, (_, i) => ({ x: 1000 * Math.sin(i + 1) })),
  // The gallery has no number of its own to sum.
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

/** Bytes cut as a stream would deliver them. */
export function inChunks(bytes: Uint8Array): Uint8Array[] {
  const size = 65_536;
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.slice(i * size, (i + 1) * size),
  );
}

export const CHAT_SIZES = Object.entries({ '1 KB': 1e3, '50 KB': 50e3, '2 MB': 2e6 });

export interface ChatRequest {
  model: string;
  messages: { role: string; content: string }[];
  max_tokens: number;
  user?: string;
  meta?: { via: string };
}

/**
 * A request to a language model, of about this many bytes as JSON. Each message has 600 characters of the
 * gallery's descriptions, which are prose with line breaks and quotes.
 */
export function chatRequest(size: number): ChatRequest {
  const descriptions = dataSet<{ description: string | null }[]>('gallery').flatMap(
    (it) => it.description ?? [],
  );
  // Text that is all ASCII is the best case for `toString` and `JSON.parse`.
  const prose = descriptions.join('\n').replace(/[^\n -~]/g, '"');
  const messages: ChatRequest['messages'] = [];
  for (let left = size - 100; left > 0;) {
    const start = (600 * messages.length) % (prose.length - 600);
    const content = prose.slice(start, start + Math.min(600, left));
    const message = { role: messages.length % 2 ? 'assistant' : 'user', content };
    messages.push(message);
    left -= JSON.stringify(message).length + 1;
  }
  return { model: 'large', messages, max_tokens: 1024, user: 'user-1234' };
}
