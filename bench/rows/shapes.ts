// Several typed fields of every record.
import type { ZodType } from 'zod';
import { insitu } from '../harness/built';
import { type Fields, dataSet, inChunks, quakes, textOf } from '../harness/data';
import { treeNamed } from '../harness/formats';
import { fresh } from '../harness/fresh';
import { load } from '../harness/peers';
import { race } from '../harness/race';
import type { Entrant, Floor, Group, Row } from '../harness/types';
import { SELECTIONS, type SelectionName, type Spec, listIn } from '../loops/records';
import { duel } from './queries';

const PARSE = 'JSON.parse';
const needs = ['shape'];

/** The code was tuned on these, and their floors are given in this order. */
const TUNED = ['earthquakes', 'movies', 'flights'] as const;
const UNTUNED = ['cyrillic', 'football', 'gallery', 'counties'] as const;

/** Of three floors for the tuned data, the one for this data. Any other data must reach the lowest. */
function floorAt(name: SelectionName, of: string, floors: number[]): Floor {
  return { of, against: PARSE, least: floors[TUNED.findIndex((it) => it === name)] ?? Math.min(...floors) };
}

/** `JSON.parse` and a `map`, and then a shape on each of these formats. */
export function shapeEntrants(name: SelectionName, formats: string[], indent = 0): Record<string, Entrant> {
  const value = dataSet(SELECTIONS[name].data);
  const text = textOf(value, indent);
  const entrants: Record<string, Entrant> = { [PARSE]: async () => (await fresh()).pickParsed(name, text) };
  for (const format of formats) {
    entrants[format] = async () => {
      const { entry } = treeNamed(format);
      const bytes = format === 'json' ? Buffer.from(text) : entry.encode(value);
      return (await fresh()).pickByShape(name, () => entry.cursor(bytes));
    };
  }
  return entrants;
}

function shapeRow(name: SelectionName): Row {
  return {
    title: SELECTIONS[name].data,
    needs,
    floors: [floorAt(name, 'json', [3, 2.2, 2.2]), floorAt(name, 'bipf', [4.5, 2.7, 2.4])],
    measure: () => race(shapeEntrants(name, ['json', 'bipf', 'argdata', 'msgpack'])),
  };
}

const indented: Row = {
  title: 'earthquakes, indented',
  needs,
  floors: [{ of: 'json', against: PARSE, least: 2.2 }],
  measure: () => race(shapeEntrants('earthquakes', ['json'], 2)),
};

export const shapes: Group = {
  name: 'shape',
  heading: 'Shapes',
  note: `A shape reads a few fields of every record into typed objects. The first column is \`JSON.parse\` and then a \`map\` to the same objects, which checks no types. On JSON a shape checks every byte. On the binary formats it checks what it reads, and the length of what it skips.

From the earthquakes it reads \`id\`, and \`mag\`, \`place\`, \`time\` and \`tsunami\` of \`properties\`. From the movies it reads \`Title\`, \`Major Genre\`, \`IMDB Rating\` and \`US Gross\`, and from the flights \`delay\` and \`origin\`. From the other data it reads two or three fields.`,
  rows: [...[...TUNED, ...UNTUNED].map(shapeRow), indented],
};

function messageRow(name: SelectionName): Row {
  const { data, list, spec } = SELECTIONS[name];
  return {
    title: data,
    needs,
    floors: [floorAt(name, 'json', [2.5, 1.8, 1.5])],
    measure() {
      const records = listIn(dataSet(data), list);
      const texts = records.map((record) => textOf(record));
      const reading = (format: string) => async () => {
        const { entry } = treeNamed(format);
        const messages = records.map((record) => entry.encode(record));
        return (await fresh()).readMessages(spec, messages, (bytes) => entry.cursor(bytes));
      };
      const entrants: Record<string, Entrant> = {
        [PARSE]: async () => (await fresh()).pickParsedMessages(name, texts),
        json: reading('json'),
        async 'json, by `reset`'() {
          const [messages, c] = [
            records.map((record) => insitu.json.encode(record)),
            insitu.json.cursor('0'),
          ];
          return (await fresh()).readMessages(spec, messages, (bytes) => c.reset(bytes));
        },
        bipf: reading('bipf'),
        argdata: reading('argdata'),
      };
      return race(entrants, { operations: records.length });
    },
  };
}

export const shapeMessages: Group = {
  name: 'shape-messages',
  heading: 'Shapes on small messages',
  note: 'The fields are the same, but each record is a message in a buffer of its own, and gets a new cursor. One column instead takes one cursor from message to message with `reset`. The time is for one message.',
  rows: ([...TUNED, 'football', 'gallery'] as const).map(messageRow),
};

function zodSchemas(): Record<(typeof TUNED)[number], ZodType> {
  const { z } = load('zod') as typeof import('zod');
  const number = z.number().nullable();
  const properties = z.object({ mag: number, place: z.string(), time: z.int(), tsunami: z.int() });
  const movie = z.object({
    Title: z.union([z.string(), z.number(), z.null()]),
    'Major Genre': z.string().nullable(),
    'IMDB Rating': number,
    'US Gross': number,
  });
  return {
    earthquakes: z.object({ features: z.array(z.object({ id: z.string(), properties })) }),
    movies: z.array(movie),
    flights: z.array(z.object({ delay: z.int(), origin: z.string() })),
  };
}

function zodRow(name: (typeof TUNED)[number], i: number): Row {
  const { data } = SELECTIONS[name];
  return duel(`a zod schema, ${data}`, [3, 2.5, 1.3][i], () => {
    const [schema, bytes] = [zodSchemas()[name], Buffer.from(textOf(dataSet(data)))];
    const whole = insitu.shape(schema);
    return {
      plain: () => schema.parse(JSON.parse(bytes.toString())),
      ours: () => whole.read(insitu.json.cursor(bytes)),
    };
  });
}

const columnsRow = duel('`columns` of `delay` and `distance`, flights-20k', 4, () => {
  const text = textOf(dataSet('flights-20k'));
  const [bytes, flight] = [Buffer.from(text), insitu.shape({ delay: 'number', distance: 'number' })];
  return {
    plain() {
      const flights = JSON.parse(text) as { delay: number; distance: number }[];
      const [delay, distance] = [new Float64Array(flights.length), new Float64Array(flights.length)];
      for (let i = 0; i < flights.length; i++) {
        delay[i] = flights[i].delay;
        distance[i] = flights[i].distance;
      }
      return { delay, distance };
    },
    ours: () => flight.columns(insitu.json.cursor(bytes)),
  };
});

const batchesRow = duel('`batches` of JSON Lines, earthquakes', 2.5, () => {
  const { spec, pick } = SELECTIONS.earthquakes;
  const lines = quakes().features.map((quake) => JSON.stringify(quake));
  const bytes = Buffer.from(lines.join('\n'));
  const [text, chunks, rows] = [bytes.toString(), inChunks(new Uint8Array(bytes)), insitu.shape([spec])];
  return {
    plain: () => text.split('\n').map((line) => pick(JSON.parse(line) as Fields)),
    async ours() {
      const all: unknown[] = [];
      for await (const batch of insitu.batches(chunks, 'jsonl')) all.push(...rows.read(batch));
      return all;
    },
  };
});

export const shapeTools: Group = {
  name: 'shape-tools',
  heading: 'Shapes with zod, columns and streams',
  note: 'All of these read JSON. For a zod schema, the plain way is `toString`, `JSON.parse` and `schema.parse`. For `columns`, it is `JSON.parse` and a loop that fills two arrays. For `batches`, which gets chunks of 64 KB, it is `split` on a ready string, and `JSON.parse` of each line.',
  rows: [...TUNED.map(zodRow), columnsRow, batchesRow].map((row) => ({ ...row, needs })),
};

/** A spec for every field of these records, with the kinds that each one has. */
function specOfAll(records: Fields[]): Spec {
  const kindsOf = (key: string): string[] => [
    ...new Set(records.map((record) => (record[key] === null ? 'null' : typeof record[key]))),
  ];
  return Object.fromEntries(Object.keys(records[0]).map((key) => [key, kindsOf(key).join(' | ')]));
}

function everyFieldRow(data: string): Row {
  return {
    title: data,
    needs,
    measure() {
      const { json, key, view } = insitu;
      const records = dataSet(data);
      const texts = records.map((record) => textOf(record));
      const lines = texts.map((text) => Buffer.from(text));
      const keys = Object.keys(records[0]).map((name) => key(name));
      const byGet = (line: Uint8Array): Fields => {
        const c = json.cursor(line);
        const record: Fields = {};
        for (const field of keys) record[field.text] = c.get(field);
        return record;
      };
      const entrants: Record<string, Entrant> = {
        [PARSE]: () => () => texts.map((text) => JSON.parse(text) as unknown),
        shape: async () =>
          (await fresh()).readMessages(specOfAll(records), lines, (line) => json.cursor(line)),
        decode: () => () => lines.map((line) => json.decode(line)),
        get: () => () => lines.map(byGet),
        view: () => () => lines.map((line) => ({ ...view<Fields>(json.cursor(line)) })),
      };
      return race(entrants, { operations: records.length });
    },
  };
}

export const losses: Group = {
  name: 'losses',
  heading: 'Where insitu ties or loses',
  note: 'insitu gains by what it skips. Here there is nothing to skip: each record is one short line of JSON, and every field of it is read. The time is for one line. `get` reads the fields one by one, and `view` spreads a view into an object. Decoding a whole document is no gain either: see [Reading all of BIPF](#reading-all-of-bipf) and the table after it.',
  rows: ['flights-20k', 'football', 'movies'].map(everyFieldRow),
};
