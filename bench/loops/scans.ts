// The scans. Each sums one field of every record of a data set.
import type { Quake, Quakes } from '../harness/data';

export type Steps = readonly (string | number)[];

export interface Scan {
  readonly title: string;
  readonly data: string;
  /** To the records, and from a record to the number. */
  readonly list: readonly string[];
  readonly field: Steps;
  /** The same two as code, since a property that is named is faster than one that is computed. */
  records?(document: unknown): Iterable<unknown>;
  read(record: unknown): number | null | undefined;
}

type Numbers = Record<string, number | null>;

function ofQuakes(name: string, read: (quake: Quake) => number | null): Scan {
  const records = (document: Quakes): Quake[] => document.features;
  const field = ['properties', name];
  return { title: `earthquakes: ${name}`, data: 'earthquakes', list: ['features'], field, records, read };
}

function ofList(data: string, name: string, read: (record: Numbers) => number | null): Scan {
  return { title: `${data}: ${name}`, data, list: [], field: [name], read };
}

export const SCANS = {
  mag: ofQuakes('mag', (quake) => quake.properties.mag),
  gap: ofQuakes('gap', (quake) => quake.properties.gap),
  movies: ofList('movies', 'IMDB Rating', (movie) => movie['IMDB Rating']),
  flights: ofList('flights-20k', 'delay', (flight) => flight.delay),
  sparse: ofList('movies without nulls', 'IMDB Rating', (movie) => movie['IMDB Rating']),
  cyrillic: ofList('movies in Cyrillic', 'IMDB Rating', (movie) => movie['IMDB Rating']),
  football: ofList('football', 'away_score', (match) => match.away_score),
  gallery: ofList('gallery', 'id', (example) => example.id),
  jobs: ofList('jobs', 'count', (job) => job.count),
  penguins: ofList('penguins', 'Body Mass (g)', (penguin) => penguin['Body Mass (g)']),
  counties: {
    title: 'us-10m: id',
    data: 'us-10m',
    list: ['objects', 'counties', 'geometries'],
    field: ['id'],
    records: (map: { objects: { counties: { geometries: Numbers[] } } }) => map.objects.counties.geometries,
    read: (county: Numbers) => county.id,
  },
  lists: {
    title: 'flights as lists: [1]',
    data: 'flights as lists',
    list: [],
    field: [1],
    read: (flight: number[]) => flight[1],
  },
} satisfies Record<string, Scan>;

export type ScanName = keyof typeof SCANS;

/** The code was tuned on these, and their floors are given in this order. */
export const TUNED: readonly ScanName[] = ['mag', 'gap', 'movies', 'flights'];

/** No code was tuned on these: they have text that is not ASCII, long strings, and mixed shapes. */
export const UNTUNED: readonly ScanName[] = ['football', 'gallery', 'counties'];
