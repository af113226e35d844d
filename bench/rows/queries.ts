// Queries and other special tools, each against the plain way to do the same.
import type { Cursor } from '../../src';
import { insitu } from '../harness/built';
import { type Quakes, dataSet, quakes, textOf } from '../harness/data';
import { treeNamed } from '../harness/formats';
import { IS_SMOKE, type Rules, race } from '../harness/race';
import type { Group, Row, Work } from '../harness/types';

const { bipf, columns, index, jsonPath, loads, path, select, tmframe } = insitu;

interface Duel extends Rules {
  plain: Work;
  ours: Work;
}

export function duel(title: string, least: number, prepare: () => Duel): Row {
  return {
    title,
    floors: [{ of: 'insitu', against: 'the plain way', least }],
    measure() {
      const { plain, ours, ...rules } = prepare();
      return race({ 'the plain way': () => plain, insitu: () => ours }, rules);
    },
  };
}

const selecting = duel('`select` of five fields of each earthquake, against five `seek`s', 1.5, () => {
  // Evenly spread over the 26 properties: the 1st, 7th, 13th, 19th and 25th.
  const names = ['mag', 'detail', 'sig', 'nst', 'type'];
  const fields = names.map((name) => path('properties', name));
  const selection = select(names.map((name) => `features[*].properties.${name}`));
  const bytes = bipf.encode(quakes());
  let total = 0;
  const add = (_: number, c: Cursor): void => void (total += c.end() - c.start());
  return {
    plain() {
      const c = bipf.cursor(bytes);
      let size = 0;
      for (let more = c.find('features') && c.enter(); more; more = c.next()) {
        for (let i = 0; i < fields.length; i++) {
          if (!c.seek(fields[i])) continue;
          size += c.end() - c.start();
          c.leave(2);
        }
      }
      return size;
    },
    ours() {
      total = 0;
      selection.each(bipf.cursor(bytes), add);
      return total;
    },
  };
});

const fiveColumns = duel('`columns` of five fields of each earthquake, against five calls', 1.8, () => {
  const fields = ['mag', 'time', 'sig', 'nst', 'gap'].map(
    (name) => [name, path('properties', name)] as const,
  );
  const [all, singles] = [Object.fromEntries(fields), fields.map((field) => Object.fromEntries([field]))];
  const c = bipf.cursor(bipf.encode(quakes().features));
  return {
    plain: () => Object.assign({}, ...singles.map((single) => columns(c, single))) as unknown,
    ours: () => columns(c, all),
  };
});

const indexing = duel('`index` to one of 200,000 flights, against `at`', 1000, () => {
  const c = bipf.cursor(bipf.encode(dataSet('flights-200k')));
  const rows = index(c);
  const places = Array.from({ length: 100 }, (_, i) => (i * 104_729) % rows.length);
  return {
    plain: () => places.reduce((sum, at) => (c.reset().at(at) ? sum + c.end() - c.start() : NaN), 0),
    ours: () => places.reduce((sum, at) => (rows.at(c, at) ? sum + c.end() - c.start() : NaN), 0),
    operations: places.length,
  };
});

const STRONG = '$.features[?@.properties.mag > 4].properties.place';

function querying(format: string, least: number): Row {
  return duel(`\`jsonPath\` on ${format}, against \`JSON.parse\` and \`filter\``, least, () => {
    const { entry } = treeNamed(format);
    const [text, bytes, query] = [textOf(quakes()), entry.encode(quakes()), jsonPath(STRONG)];
    return {
      plain: () =>
        (JSON.parse(text) as Quakes).features
          .filter((quake) => quake.properties.mag > 4)
          .map((quake) => quake.properties.place),
      ours: () => query.values(entry.cursor(bytes)),
    };
  });
}

function descending(format: string, least: number): Row {
  return duel(`\`$..mag\` on ${format}, against \`JSON.parse\` and \`map\``, least, () => {
    const { entry } = treeNamed(format);
    const [text, bytes, query] = [textOf(quakes()), entry.encode(quakes()), jsonPath('$..mag')];
    return {
      // The plain way knows where the values are, and is spared the search.
      plain: () => (JSON.parse(text) as Quakes).features.map((quake) => quake.properties.mag),
      ours: () => query.values(entry.cursor(bytes)),
    };
  });
}

const longFloats = duel('`columns` of floats with 17 digits on json, against `JSON.parse`', 1.5, () => {
  const text = textOf(dataSet('computed floats'));
  const [{ entry }, bytes, fields] = [treeNamed('json'), Buffer.from(text), { x: path('x') }];
  return {
    plain() {
      const points = JSON.parse(text) as { x: number }[];
      const column = new Float64Array(points.length);
      for (let i = 0; i < points.length; i++) column[i] = points[i].x;
      return column;
    },
    ours: () => columns(entry.cursor(bytes), fields).x,
  };
});

const enum Loads {
  List = 0xfa,
  Map = 0xfc,
  End = 0xfe,
}

const scanningSkip = duel('a skip over 1 MB of LOADS, against a loop over its bytes', 3, () => {
  const bytes = loads.encode(quakes());
  return {
    plain() {
      for (let at = 0, open = 0; at < bytes.length; at++) {
        const byte = bytes[at];
        if (byte === Loads.List || byte === Loads.Map) open++;
        else if (byte === Loads.End && --open === 0) return at + 1;
      }
      return -1;
    },
    ours: () => loads.cursor(bytes).end(),
  };
});

const ONE_FLOAT = 2;

const frames = duel('a sum of 4 million floats in TMFRAME, against a `Float64Array`', 0.25, () => {
  const floats = Float64Array.from({ length: IS_SMOKE ? 4e4 : 4e6 }, (_, i) => Math.sin(i));
  const builder = tmframe.builder();
  floats.forEach((value, i) => builder.float(BigInt(i) * 1000n, value));
  const bytes = builder.finish();
  return {
    plain() {
      let sum = 0;
      for (let i = 0; i < floats.length; i++) sum += floats[i];
      return sum;
    },
    ours() {
      let sum = 0;
      for (const f = tmframe.cursor(bytes); f.next();) if (f.pti() === ONE_FLOAT) sum += f.v0();
      return sum;
    },
  };
});

export const queries: Group = {
  name: 'queries',
  heading: 'Queries',
  note: `Each row compares one tool with the plain way to do the same, which the row names. The data is BIPF unless the row says otherwise. The query of the first two rows is \`${STRONG}\`.`,
  rows: [
    querying('json', 7),
    querying('bipf', 25),
    descending('json', 3),
    descending('bipf', 5),
    selecting,
    fiveColumns,
    longFloats,
    indexing,
    scanningSkip,
    frames,
  ],
};
