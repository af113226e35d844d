// Checking every byte of JSON.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, insitu } from '../harness/built';
import { CHAT_SIZES, chatRequest, dataSet, quakes, textOf } from '../harness/data';
import { race } from '../harness/race';
import { scratchFolder } from '../harness/scratch';
import type { Entrant, Group, Row } from '../harness/types';
import { simdjson } from '../simdjson';
import { raceStarts } from './processes';

const PARSE = 'JSON.parse';

function validateRow(title: string, least: number, makeText: () => string, isFromBytes = false): Row {
  return {
    title,
    needs: ['json'],
    floors: [{ of: 'validate', against: PARSE, least }],
    measure() {
      const text = makeText();
      const bytes = Buffer.from(text);
      const entrants: Record<string, Entrant> = {
        [PARSE]: () => () => JSON.parse(isFromBytes ? bytes.toString() : text) as unknown,
        validate: () => () => insitu.json.validate(bytes),
        'simdjson On-Demand': simdjson(bytes, 'walk'),
        'simdjson DOM': simdjson(bytes, 'dom'),
      };
      // simdjson answers 1 for sound input. The others show that they take it by not throwing.
      return race(entrants, { outcome: (answer, name) => (name.startsWith('simdjson') ? answer : 1) });
    },
  };
}

function dataRow(data: string, least: number): Row {
  return validateRow(data, least, () => textOf(dataSet(data)));
}

const firstCall: Row = {
  title: 'earthquakes, as the first call of a process',
  needs: ['json'],
  floors: [{ of: 'validate', against: PARSE, least: 1 }],
  measure() {
    const file = join(scratchFolder(), 'earthquakes.json');
    writeFileSync(file, textOf(quakes()));
    const setup = `const { validate } = require('insitu/json');
      const bytes = require('node:fs').readFileSync(${JSON.stringify(file)});
      const text = bytes.toString()`;
    const start = { folder: CHECKOUT, type: 'commonjs', setup } as const;
    return raceStarts({
      [PARSE]: { ...start, timed: 'JSON.parse(text)' },
      validate: { ...start, timed: 'validate(bytes)' },
    });
  },
};

export const validating: Group = {
  name: 'validate',
  heading: 'Checking every byte of JSON',
  note: "`json.validate` checks the grammar, the escapes and the UTF-8, and builds nothing. simdjson's On-Demand API checks only what it reads, so here it reads every value. Its DOM parser is the usual way to check with simdjson, and also builds a tree. For a chat request, the time of `JSON.parse` includes `toString`, as it would in a server. The first call of a process includes compiling the WebAssembly, but not loading the package.",
  rows: [
    dataRow('earthquakes', 6),
    dataRow('movies', 4.5),
    dataRow('flights-20k', 5),
    validateRow('earthquakes, indented', 2.5, () => textOf(quakes(), 2)),
    ...['movies in Cyrillic', 'football', 'gallery', 'us-10m'].map((data) => dataRow(data, 2.5)),
    ...CHAT_SIZES.map(([name, size]) =>
      validateRow(`a chat request of ${name}`, 4, () => textOf(chatRequest(size)), true),
    ),
    firstCall,
  ],
};
