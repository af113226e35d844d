// Skips, seeks and small messages.
import type { Cursor } from '../../src';
import { insitu } from '../harness/built';
import { type Fields, dataSet, quakes, textOf } from '../harness/data';
import { TOP, type TreeFormat, treeNamed, treesHolding, write } from '../harness/formats';
import { fresh } from '../harness/fresh';
import { msgpackr, npmBipf, writtenBy } from '../harness/peers';
import { byName, race } from '../harness/race';
import type { Entrant, Floor, Group, Row } from '../harness/types';
import { SKIPS } from '../loops/moves';
import { SCANS, type ScanName, type Steps } from '../loops/scans';

/** A cursor on a list of a tree of about this many bytes, and a number. */
function beforeTree({ entry, kinds, topIsMap }: TreeFormat, size: number): Cursor {
  const hasMaps = kinds.includes('map');
  const text = 'x'.repeat(240);
  let tree = entry.encode(hasMaps ? { a: text } : text);
  for (let bytes = 256; bytes < size; bytes *= 2) {
    const pair = hasMaps
      ? entry.builder().beginMap().key('a').raw(tree).key('b').raw(tree)
      : entry.builder().beginList().raw(tree).raw(tree);
    tree = pair.end().finish();
  }
  const builder = entry.builder();
  if (topIsMap) builder.beginMap().key(TOP);
  builder.beginList().raw(tree).int(1).end();
  if (topIsMap) builder.end();
  const c = entry.cursor(builder.finish());
  if (topIsMap) c.find(TOP);
  return c;
}

const SIZES = Object.entries({ '1 KB': 2 ** 10, '64 KB': 2 ** 16, '1 MB': 2 ** 20, '64 MB': 2 ** 26 });

function skipRow(format: string, move: string, loop: 'skipByNext' | 'skipByAt', floor: Floor): Row {
  const entrants = SIZES.map(([name, size]): [string, Entrant] => [
    name,
    async () => (await fresh())[loop](beforeTree(treeNamed(format), size)),
  ]);
  return {
    title: `${format}: \`${move}\``,
    floors: [floor],
    measure: () => race(Object.fromEntries(entrants), { operations: SKIPS }),
  };
}

export const skips: Group = {
  name: 'skip',
  heading: 'Skipping a nested map',
  note: 'A list holds a tree of nested maps and then a number. The time is for passing the tree, reading the number and leaving the list, and each column is a size of the tree. These formats store lengths, so the size should not matter. SPL has no maps, so its tree is made of lists.',
  rows: ['bipf', 'argdata', 'tnetstring', 'spl', 'bson'].flatMap((format) => [
    skipRow(format, 'next', 'skipByNext', { of: '64 MB', against: '1 KB', slowest: 1.5 }),
    skipRow(format, 'at', 'skipByAt', { of: '64 MB', against: '64 KB', slowest: 1.2 }),
  ]),
};

function seekRow([title, steps]: [string, Steps]): Row {
  const isThere = (record: unknown): boolean =>
    steps.reduce((at, step) => (at as Fields)[step], record) !== undefined;
  return {
    title,
    measure() {
      const { features } = quakes();
      const text = textOf(features);
      const entrants: Record<string, Entrant> = {
        'JSON.parse': () => () => (JSON.parse(text) as unknown[]).filter(isThere).length,
        'npm bipf': async () => (await fresh()).countNpmBipf(writtenBy('npm bipf', features).bytes, steps),
        ...byName(treesHolding(features), (format) => async () => {
          const { bytes, top } = write(format, features);
          const c = format.entry.cursor(bytes);
          c.seek(insitu.path(...top));
          return (await fresh()).countFound(c, insitu.path(...steps));
        }),
      };
      return race(entrants, { operations: features.length });
    },
  };
}

export const seeks: Group = {
  name: 'seek',
  heading: 'One seek',
  note: 'The time is for finding one path in one earthquake, as the mean over all of them. The columns with the name of a format are insitu.',
  rows: Object.entries({
    'first key of 26': ['properties', 'mag'],
    'last key of 26': ['properties', 'title'],
    'missing key': ['properties', 'absent'],
    'deep path': ['geometry', 'coordinates', 2],
  }).map(seekRow),
};

function messageRow(scan: ScanName, recordsOf: () => unknown[], floor: Floor): Row {
  const { title, field } = SCANS[scan];
  return {
    title,
    floors: [floor],
    measure() {
      const records = recordsOf();
      const entrants: Record<string, Entrant> = {
        async 'JSON.parse'() {
          const texts = records.map((record) => textOf(record));
          return (await fresh()).sumDecodedMessages(scan, texts, JSON.parse);
        },
        async 'npm bipf'() {
          const [loops, bipf] = [await fresh(), npmBipf()];
          const seek = loops.npmBipfSeeker(field);
          const buffers = records.map((record) => bipf.allocAndEncode(record));
          return loops.sumOver(buffers, (buffer) => bipf.decode(buffer, seek(buffer, 0)));
        },
        async 'msgpackr, records'() {
          const packr = msgpackr({ useRecords: true, structures: [] });
          const buffers = records.map((record) => Buffer.from(packr.encode(record)));
          return (await fresh()).sumDecodedMessages(scan, buffers, (buffer) => packr.decode(buffer));
        },
        ...byName(treesHolding(records), ({ entry }) => async () => {
          const encoded = records.map((record) => entry.encode(record));
          return (await fresh()).sumMessages(entry.cursor(encoded[0]), encoded, field);
        }),
      };
      return race(entrants, { operations: records.length });
    },
  };
}

export const messages: Group = {
  name: 'messages',
  heading: 'Small messages',
  note: 'Each record is a message in a buffer of its own, and the time is for reading one field of it. insitu moves one cursor from message to message with `reset`. `msgpackr` shares its record structures between messages.',
  rows: [
    messageRow('mag', () => quakes().features, { of: 'json', against: 'JSON.parse', least: 2 }),
    messageRow('flights', () => dataSet('flights-20k'), { of: 'bipf', against: 'JSON.parse', least: 5 }),
  ],
};
