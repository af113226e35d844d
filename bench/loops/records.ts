// Several fields of every record: as a shape, and as the code that picks them from what JSON.parse gives.
import type { Cursor } from '../../src';
import { insitu } from '../harness/built';
import type { Fields } from '../harness/data';
import type { Work } from '../harness/types';

export type Spec = Parameters<typeof insitu.shape>[0];

export interface Selection {
  readonly data: string;
  /** The keys that lead to the list of records. */
  readonly list: readonly string[];
  readonly spec: Spec;
  /** Builds the same object as the shape does, with no check of its types. */
  readonly pick: (record: Fields) => unknown;
}

const movies = {
  list: [],
  spec: {
    Title: 'string | number | null',
    'Major Genre': 'string | null',
    'IMDB Rating': 'number | null',
    'US Gross': 'number | null',
  },
  pick: (movie) => ({
    Title: movie.Title,
    'Major Genre': movie['Major Genre'],
    'IMDB Rating': movie['IMDB Rating'],
    'US Gross': movie['US Gross'],
  }),
} satisfies Omit<Selection, 'data'>;

export const SELECTIONS = {
  earthquakes: {
    data: 'earthquakes',
    list: ['features'],
    spec: {
      id: 'string',
      properties: { mag: 'number | null', place: 'string', time: 'int', tsunami: 'int' },
    },
    pick: ({ id, properties }) => {
      const { mag, place, time, tsunami } = properties as Fields;
      return { id, properties: { mag, place, time, tsunami } };
    },
  },
  movies: { data: 'movies', ...movies },
  flights: {
    data: 'flights-20k',
    list: [],
    spec: { delay: 'int', origin: 'string' },
    pick: ({ delay, origin }) => ({ delay, origin }),
  },
  cyrillic: { data: 'movies in Cyrillic', ...movies },
  football: {
    data: 'football',
    list: [],
    spec: { division: 'string', home_team: 'string', home_score: 'int | null' },
    pick: ({ division, home_team, home_score }) => ({ division, home_team, home_score }),
  },
  gallery: {
    data: 'gallery',
    list: [],
    spec: { example_name: 'string', description: 'string | null', categories: ['string'] },
    pick: ({ example_name, description, categories }) => ({ example_name, description, categories }),
  },
  counties: {
    data: 'us-10m',
    list: ['objects', 'counties', 'geometries'],
    spec: { type: 'string | null', id: 'int' },
    pick: ({ type, id }) => ({ type, id }),
  },
} satisfies Record<string, Selection>;

export type SelectionName = keyof typeof SELECTIONS;

/** The list at the end of some keys. */
export function listIn(document: unknown, keys: readonly string[]): Fields[] {
  return keys.reduce((at, key) => (at as Fields)[key], document) as Fields[];
}

export function pickParsed(name: SelectionName, text: string): Work {
  const { list, pick }: Selection = SELECTIONS[name];
  return () => listIn(JSON.parse(text), list).map(pick);
}

export function pickByShape(name: SelectionName, open: () => Cursor): Work {
  const { list, spec }: Selection = SELECTIONS[name];
  const whole = insitu.shape(list.reduceRight<Spec>((inner, key) => ({ [key]: inner }), [spec]));
  return () => listIn(whole.read(open()), list);
}

export function pickParsedMessages(name: SelectionName, texts: string[]): Work {
  const { pick } = SELECTIONS[name];
  return () => texts.map((text) => pick(JSON.parse(text) as Fields));
}

export function readMessages(spec: Spec, messages: Uint8Array[], open: (bytes: Uint8Array) => Cursor): Work {
  const record = insitu.shape(spec);
  return () => messages.map((bytes) => record.read(open(bytes)));
}
