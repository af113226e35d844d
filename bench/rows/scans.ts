// One field of every record.
import { insitu } from '../harness/built';
import { dataSet, textOf } from '../harness/data';
import { TOP, type TreeFormat, treeNamed, treesHolding, write } from '../harness/formats';
import { fresh } from '../harness/fresh';
import { type PeerName, writtenBy } from '../harness/peers';
import { byName, race } from '../harness/race';
import type { Entrant, Floor, Group, Row } from '../harness/types';
import type { Target } from '../loops';
import { SCANS, type ScanName, TUNED, UNTUNED } from '../loops/scans';
import { simdjson } from '../simdjson';

const PARSE = 'JSON.parse';
const HEADLINES = [...TUNED, ...UNTUNED];
const MORE: ScanName[] = ['jobs', 'penguins', 'sparse', 'cyrillic'];

/** Of floors for the four tuned scans, the one for this scan. Any other data must reach the lowest. */
function floorAt(scan: ScanName, floors: number[]): number {
  return floors[TUNED.indexOf(scan)] ?? Math.min(...floors);
}

function objects(scan: ScanName, open: () => unknown): Entrant {
  return async () => (await fresh()).sumObjects(scan, open);
}

export function parsing(scan: ScanName, text: string): Entrant {
  return objects(scan, () => JSON.parse(text));
}

function unpacking(scan: ScanName, peer: PeerName, value: unknown): Entrant {
  return () => objects(scan, writtenBy(peer, value).decode)();
}

function targetOf(scan: ScanName, { entry }: TreeFormat, bytes: Uint8Array, top: string[] = []): Target {
  return { entry, bytes, list: [...top, ...SCANS[scan].list], field: SCANS[scan].field };
}

export function seeking(scan: ScanName, format: TreeFormat, value: unknown): Entrant {
  const { bytes, top } = write(format, value);
  return async () => (await fresh()).sumBySeek(targetOf(scan, format, bytes, top));
}

/** The three ways that every format is shown in. */
function ways(
  scan: ScanName,
  format: string,
  bytes: Uint8Array,
  top: string[] = [],
): Record<string, Entrant> {
  const target = targetOf(scan, treeNamed(format), bytes, top);
  const { view } = insitu;
  return {
    view: objects(scan, () => {
      const c = target.entry.cursor(bytes);
      for (const key of top) c.find(key);
      return view(c);
    }),
    children: async () => (await fresh()).sumByChildren(target),
    seek: async () => (await fresh()).sumBySeek(target),
  };
}

/** `columns` answers with the numbers themselves. */
function asSum(answer: unknown): unknown {
  return answer instanceof Float64Array ? answer.reduce((sum, x) => sum + (x || 0), 0) : answer;
}

function scanRow(scan: ScanName, floors: Floor[], enter: (value: unknown) => Record<string, Entrant>): Row {
  const { title, data } = SCANS[scan];
  return { title, floors, measure: () => race(enter(dataSet(data)), { outcome: asSum }) };
}

function jsonRow(scan: ScanName, indent = 0): Row {
  const row = scanRow(
    scan,
    [{ of: 'seek', against: PARSE, least: floorAt(scan, [10, 7, 6, 6]) }],
    (value) => {
      const text = textOf(value, indent);
      const [bytes, { list, field }] = [Buffer.from(text), SCANS[scan]];
      return {
        [PARSE]: parsing(scan, text),
        ...ways(scan, 'json', bytes),
        simdjson: simdjson(bytes, 'sum', ...list, '--', ...field.map(String)),
      };
    },
  );
  // Indented text has more bytes to pass for the same values, and no floor.
  if (indent) return { ...row, title: `${row.title}, indented`, floors: [] };
  return { ...row, isHeadline: HEADLINES.includes(scan) };
}

const fromString: Row = {
  ...scanRow('mag', [{ of: 'seek', against: PARSE, least: 4 }], (value) => {
    const text = textOf(value);
    // JSON's `cursor` takes a string too, which the type that all formats share does not say.
    return { [PARSE]: parsing('mag', text), ...ways('mag', 'json', text as unknown as Uint8Array) };
  }),
  title: `${SCANS.mag.title}, from a string`,
};

export const jsonScans: Group = {
  name: 'json',
  heading: 'One field of JSON',
  note: "Each row sums one field of every record. `view` is a plain `for...of` over a view. `children` calls `get` in a loop over `children()`. `seek` is a loop of `seek`, `leave` and `next`. None of these three checks the values that it skips. `simdjson` is that library's On-Demand API, in C++.",
  rows: [
    ...[...HEADLINES, ...MORE].map((scan) => jsonRow(scan)),
    jsonRow('mag', 2),
    jsonRow('flights', 2),
    fromString,
  ],
};

const COLUMN_FLOORS: Partial<Record<ScanName, number>> = { movies: 22, flights: 40 };

function bipfRow(scan: ScanName): Row {
  const column = COLUMN_FLOORS[scan];
  const floors: Floor[] = [
    { of: 'view', against: PARSE, least: floorAt(scan, [18, 10, 7, 3]) },
    { of: 'seek', against: PARSE, least: floorAt(scan, [75, 24, 14, 17]) },
    { of: 'get', against: 'seek', least: 1 },
    { of: 'children', against: 'seek', least: 0.7 },
    { of: 'path text', against: 'children', slowest: 1.5 },
    ...(column ? [{ of: 'columns', against: PARSE, least: column }] : []),
  ];
  const row = scanRow(scan, floors, (value) => {
    const target = targetOf(scan, treeNamed('bipf'), insitu.bipf.encode(value));
    return {
      [PARSE]: parsing(scan, textOf(value)),
      ...ways(scan, 'bipf', target.bytes),
      get: async () => (await fresh()).sumByGet(target),
      'path text': async () => (await fresh()).sumByChildren(target, pathText(target)),
      columns: async () => (await fresh()).sumByColumns(target),
    };
  });
  return { ...row, isHeadline: HEADLINES.includes(scan) };
}

/** It is interned, as a literal in a program is. */
function pathText({ field }: Target): string {
  return Object.keys({ [field.join('.')]: true })[0];
}

export const bipfScans: Group = {
  name: 'bipf',
  heading: 'One field of BIPF',
  note: 'These are the same scans, on data that was converted to BIPF beforehand. `get` is a loop of `get` and `next`. `path text` is the `children` loop with its path given as a string, where the others compile it first. `columns` collects the numbers in an array, and does not sum them.',
  rows: [...HEADLINES, ...MORE].map(bipfRow),
};

export const bipfPeers: Group = {
  name: 'peers',
  heading: 'BIPF against other libraries',
  note: "`seek` is insitu on BIPF. npm `bipf` reads the same format with `seekKey2`, and encodes its keys only once. The others read their own formats: `msgpackr` and `cbor-x` with their record extension on, and FlexBuffers through npm `flatbuffers`. That package's encoder writes a float such as 3.5 in four bytes where the reader expects eight, so the benchmark mends the encoder first. Its reader, which is what is timed, is unchanged.",
  rows: TUNED.map((scan) =>
    scanRow(scan, [{ of: 'seek', against: 'npm bipf', least: floorAt(scan, [8, 10, 6, 6]) }], (value) => ({
      'npm bipf': async () => (await fresh()).sumNpmBipf(writtenBy('npm bipf', value).bytes, SCANS[scan]),
      msgpackr: unpacking(scan, 'msgpackr, records', value),
      'cbor-x': unpacking(scan, 'cbor-x, records', value),
      FlexBuffers: async () => (await fresh()).sumFlexBuffers(value, SCANS[scan]),
      seek: seeking(scan, treeNamed('bipf'), value),
    })),
  ),
};

function packedRows(format: 'msgpack' | 'cbor', peer: 'msgpackr' | 'cbor-x'): Row[] {
  return HEADLINES.map((scan) =>
    scanRow(scan, [{ of: 'seek', against: peer, least: floorAt(scan, [15, 10, 9, 9]) }], (value) => {
      const { bytes, decode } = writtenBy(peer, value);
      const skipping: Entrant = async () => (await fresh()).sumJsonPack(bytes, SCANS[scan]);
      return {
        [peer]: objects(scan, decode),
        'with records': unpacking(scan, `${peer}, records`, value),
        ...(format === 'msgpack' && { 'json-pack': skipping }),
        ...ways(scan, format, bytes),
      };
    }),
  );
}

export const msgpackScans: Group = {
  name: 'msgpack',
  heading: 'MessagePack',
  note: 'All columns but one read the same plain MessagePack, which `msgpackr` wrote. In `with records`, `msgpackr` reads bytes that it wrote with its record extension. `json-pack` is a loop that skips with the `skipAny` of `@jsonjoy.com/json-pack`. The last three columns are insitu.',
  rows: packedRows('msgpack', 'msgpackr'),
};

export const cborScans: Group = {
  name: 'cbor',
  heading: 'CBOR',
  note: 'All columns but one read the same plain CBOR, which `cbor-x` wrote. In `with records`, `cbor-x` reads bytes that it wrote with its record extension. The last three columns are insitu.',
  rows: packedRows('cbor', 'cbor-x'),
};

export const bsonScans: Group = {
  name: 'bson',
  heading: 'BSON',
  note: 'npm `bson` wrote the bytes, as one document, and reads them with `deserialize`. The other columns are insitu.',
  rows: HEADLINES.map((scan) =>
    scanRow(scan, [{ of: 'seek', against: 'npm bson', least: floorAt(scan, [150, 55, 28, 35]) }], (value) => {
      const { bytes, decode } = writtenBy('npm bson', { [TOP]: value });
      const open = (): unknown => (decode() as Record<string, unknown>)[TOP];
      return { 'npm bson': objects(scan, open), ...ways(scan, 'bson', bytes, [TOP]) };
    }),
  ),
};

const SHOWN_ABOVE = [jsonScans, msgpackScans, cborScans, bsonScans].map(({ name }) => name);

function otherTreesHolding(value: unknown): TreeFormat[] {
  return treesHolding(value).filter(({ name }) => !SHOWN_ABOVE.includes(name));
}

function otherFormatsRow(scan: ScanName): Row {
  const floors: Floor[] = [
    { of: 'argdata', against: 'bipf', least: 0.9 },
    { of: 'tnetstring', against: 'bipf', slowest: 3 },
    ...(scan === 'flights' ? ['loads', 'structom'] : []).map((of) => ({ of, against: PARSE, least: 3 })),
  ];
  return scanRow(scan, TUNED.includes(scan) ? floors : [], (value) => {
    const formats = otherTreesHolding(value);
    return { [PARSE]: parsing(scan, textOf(value)), ...byName(formats, (it) => seeking(scan, it, value)) };
  });
}

function otherColumnsRow(scan: ScanName): Row {
  const row = scanRow(scan, [], (value) => ({
    [PARSE]: parsing(scan, textOf(value)),
    ...byName(otherTreesHolding(value), (format) => async () => {
      const { bytes, top } = write(format, value);
      return (await fresh()).sumByColumns(targetOf(scan, format, bytes, top));
    }),
  }));
  return { ...row, title: `${row.title}, by \`columns\`` };
}

export const otherScans: Group = {
  name: 'formats',
  heading: 'The other formats',
  note: 'Each column runs the `seek` loop on one format, unless the row says `columns`. A cell is empty where the format cannot hold the data: structom has no null, and SPL has no maps.',
  rows: [...TUNED.map(otherFormatsRow), otherFormatsRow('lists'), ...TUNED.map(otherColumnsRow)],
};
