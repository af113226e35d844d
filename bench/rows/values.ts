// Whole values, in and out.
import { insitu } from '../harness/built';
import { type Fields, dataSet, textOf } from '../harness/data';
import { TOP, TREES, treesHolding, write } from '../harness/formats';
import { CODECS, type PeerName, writtenBy } from '../harness/peers';
import { byName, race } from '../harness/race';
import type { Entrant, Group, Row } from '../harness/types';
import { duel } from './queries';

const { bipf, fromJson, toJson } = insitu;

const PARSE = 'JSON.parse';
const DATA = ['earthquakes', 'movies', 'flights-20k'];
const NOT_ASCII = ['football', 'movies in Cyrillic'];
const PEERS = (['npm bipf', 'msgpackr, records', 'cbor-x, records'] as const).map((name) => ({ name }));

function parsing(value: unknown): Entrant {
  const text = textOf(value);
  return () => () => JSON.parse(text) as unknown;
}

export const bipfDecoding: Group = {
  name: 'whole',
  heading: 'Reading all of BIPF',
  note: '`decode` and `value()` build the whole value from BIPF. `validate` checks every byte, and builds nothing. Each other library decodes bytes that it wrote itself.',
  rows: [...DATA, ...NOT_ASCII].map((title) => ({
    title,
    floors: [
      { of: 'decode', against: PARSE, least: 1 },
      { of: 'value()', against: PARSE, least: 1 },
      { of: 'validate', against: PARSE, least: 2 },
      { of: 'decode', against: 'npm bipf', least: 3 },
    ],
    measure() {
      const value = dataSet(title);
      const bytes = bipf.encode(value);
      const entrants: Record<string, Entrant> = {
        [PARSE]: parsing(value),
        decode: () => () => bipf.decode(bytes),
        'value()': () => () => bipf.cursor(bytes).value(),
        validate: () => () => bipf.validate(bytes),
        ...byName(PEERS, (peer) => () => writtenBy(peer.name, value).decode),
      };
      // `validate` has no answer but that it does not throw.
      return race(entrants, { outcome: (answer, name) => (name === 'validate' ? value : answer) });
    },
  })),
};

function decodeRow(title: string): Row {
  return {
    title,
    floors: TREES.map(({ name, isText }) => ({ of: name, against: PARSE, least: isText ? 0.5 : 0.7 })),
    measure() {
      const value = dataSet(title);
      const formats = treesHolding(value).filter(({ name }) => name !== 'bipf');
      return race({
        [PARSE]: parsing(value),
        ...byName(formats, (format) => () => {
          const options = format.variants?.[0].options;
          const { bytes, top } = write(format, value, options);
          const decode = (): unknown => format.entry.decode(bytes, options);
          return top.length > 0 ? () => (decode() as Fields)[TOP] : decode;
        }),
      });
    },
  };
}

export const decoding: Group = {
  name: 'decode',
  heading: '`decode` in the other formats',
  note: 'A cell is empty where the format cannot hold the data. The tnetstrings are in the dialect of mitmproxy, which has text.',
  rows: [...DATA, ...NOT_ASCII, 'flights as lists'].map(decodeRow),
};

function readBack(answer: unknown, name: string): unknown {
  const bytes = Buffer.from(answer as Uint8Array);
  if (name in CODECS) return CODECS[name as PeerName]().decode(bytes);
  return name === 'encode' ? bipf.decode(bytes) : JSON.parse(bytes.toString());
}

export const encoding: Group = {
  name: 'encode',
  heading: 'Encoding',
  note: '`encode` writes BIPF. `JSON.stringify` includes the step from text to bytes.',
  rows: DATA.map((title) => ({
    title,
    floors: [
      { of: 'encode', against: 'JSON.stringify', least: 1.5 },
      { of: 'encode', against: 'npm bipf', least: 5 },
    ],
    measure() {
      const value = dataSet(title);
      const entrants: Record<string, Entrant> = {
        'JSON.stringify': () => () => Buffer.from(JSON.stringify(value)),
        encode: () => () => bipf.encode(value),
        ...byName(PEERS, ({ name }) => () => {
          const codec = CODECS[name]();
          return () => codec.encode(value);
        }),
      };
      return race(entrants, { outcome: readBack });
    },
  })),
};

function fromJsonRow(data: string): Row {
  return duel(`\`fromJson\`, ${data}`, 1.2, () => {
    const text = textOf(dataSet(data));
    const [bytes, builder] = [Buffer.from(text), bipf.builder()];
    return {
      plain: () => bipf.encode(JSON.parse(text)),
      ours() {
        fromJson(bytes, builder.reset());
        return builder.finish();
      },
      outcome: (answer) => bipf.decode(answer as Uint8Array),
    };
  });
}

function toJsonRow(data: string): Row {
  return duel(`\`toJson\`, ${data}`, 1, () => {
    const bytes = bipf.encode(dataSet(data));
    return {
      plain: () => JSON.stringify(bipf.decode(bytes)),
      ours: () => toJson(bipf.cursor(bytes)),
      outcome: (answer) => JSON.parse(answer as string) as unknown,
    };
  });
}

export const converting: Group = {
  name: 'convert',
  heading: 'Converting between JSON and BIPF',
  note: 'For `fromJson`, the plain way is `JSON.parse` and then `encode`. For `toJson`, it is `decode` and then `JSON.stringify`.',
  rows: [fromJsonRow, toJsonRow].flatMap((row) => [...DATA, 'football'].map(row)),
};
