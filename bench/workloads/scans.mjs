// One field of every record.
import npmBipf from 'bipf';
import { Encoder } from 'cbor-x';
import flexbuffers from 'flatbuffers/js/flexbuffers.js';
import { argdata, bipf, columns, loads, path, spl, structom, tnetstring, view } from 'insitu';
import { Packr } from 'msgpackr';
import { dataSet, freshLoops } from '../data.mjs';

const SCANS = [
  { data: 'earthquakes', list: ['features'], field: ['properties', 'mag'], json: 120, peer: 8 },
  { data: 'earthquakes', list: ['features'], field: ['properties', 'gap'], json: 20, peer: 10 },
  { data: 'movies', list: [], field: ['IMDB Rating'], json: 13, peer: 6, column: 22 },
  { data: 'flights-20k', list: [], field: ['delay'], json: 18, peer: 6, column: 40, hasNoNull: true },
];

/** No code was tuned on these. */
const UNTUNED = [
  { data: 'football', list: [], field: ['away_score'] },
  { data: 'jobs', list: [], field: ['count'] },
  { data: 'penguins', list: [], field: ['Body Mass (g)'] },
];

/** Without their nulls the movies differ from one to the next, so the keys of one are a poor guess for another. */
const IRREGULAR = { data: 'movies', list: [], field: ['IMDB Rating'], dropsNulls: true };

const titleOf = ({ data, field, dropsNulls }) =>
  `${data}${dropsNulls ? ' without nulls' : ''}: ${field.at(-1)}`;

async function contestantsOf({ data, list, field, dropsNulls }) {
  const { value, text } = dataSet(data, dropsNulls ? (_, x) => x ?? undefined : undefined);
  const bytes = bipf.encode(value);
  const objects = async (open) => (await freshLoops()).sumObjects(open, list, field);
  const inPlace = async (format) =>
    (await freshLoops()).sumInPlace(format, format.encode(value), list, field);
  const ours = { 'JSON.parse': await objects(() => JSON.parse(text)), insitu: await inPlace(bipf) };
  return { value, bytes, objects, inPlace, ours };
}

function againstPeers(scan) {
  const { list, field, json, peer } = scan;
  return {
    title: titleOf(scan),
    targets: json && [
      { of: 'insitu', against: 'JSON.parse', least: json },
      { of: 'insitu', against: 'npm bipf', least: peer },
      { of: 'insitu', against: 'msgpackr', least: 3 },
    ],
    async prepare() {
      const { value, objects, ours } = await contestantsOf(scan);
      const [packr, cbor] = [new Packr({ useRecords: true }), new Encoder({ useRecords: true })];
      const [packed, cbored] = [Buffer.from(packr.pack(value)), Buffer.from(cbor.encode(value))];
      const flex = flexbuffers.encode(value).slice().buffer;
      const contestants = {
        ...ours,
        'npm bipf': (await freshLoops()).sumNpmBipf(npmBipf.allocAndEncode(value), list, field),
        msgpackr: await objects(() => packr.unpack(packed)),
        'cbor-x': await objects(() => cbor.decode(cbored)),
        FlexBuffers: (await freshLoops()).sumFlexBuffers(() => flexbuffers.toReference(flex), list, field),
      };
      return { contestants };
    },
  };
}

function acrossFormats(scan) {
  const unsized = scan.hasNoNull ? ['LOADS', 'structom'] : [];
  return {
    title: titleOf(scan),
    targets: [
      { of: 'argdata', against: 'BIPF', slowest: 1.5 },
      { of: 'tnetstring', against: 'BIPF', slowest: 3 },
      ...unsized.map((of) => ({ of, against: 'JSON.parse', least: 3 })),
    ],
    async prepare() {
      const { value, inPlace, ours } = await contestantsOf(scan);
      const contestants = { 'JSON.parse': ours['JSON.parse'], BIPF: ours.insitu };
      for (const [name, format] of Object.entries({ argdata, tnetstring, LOADS: loads })) {
        contestants[name] = await inPlace(format);
      }
      if (!scan.hasNoNull) return { contestants };
      // SPL has no maps, so its records are lists.
      const place = Object.keys(value[0]).indexOf(scan.field[0]);
      contestants.structom = await inPlace(structom);
      contestants['SPL (lists)'] = (await freshLoops()).sumInPlace(
        spl,
        spl.encode(value.map(Object.values)),
        [],
        [place],
      );
      return { contestants };
    },
  };
}

function acrossLayers(scan) {
  const { list, field, column } = scan;
  const fields = { field: path(...field) };
  const columnOf = (format, bytes) => () => {
    const c = format.cursor(bytes);
    c.seek(path(...list));
    return columns(c, fields).field;
  };
  return {
    title: titleOf(scan),
    targets: column && [{ of: 'columns', against: 'JSON.parse', least: column }],
    async prepare() {
      const { value, bytes, objects, ours } = await contestantsOf(scan);
      const contestants = {
        'JSON.parse': ours['JSON.parse'],
        view: await objects(() => view(bipf.cursor(bytes))),
        cursor: ours.insitu,
        columns: columnOf(bipf, bytes),
        'columns, argdata': columnOf(argdata, argdata.encode(value)),
      };
      return {
        contestants,
        outcome: (result) =>
          typeof result === 'number' ? result : result.reduce((sum, x) => sum + (x || 0), 0),
      };
    },
  };
}

export const scans = {
  name: 'scan',
  heading: 'One field of every record',
  note: 'insitu is a BIPF cursor with `seek`. No code was tuned on the last three data sets.',
  workloads: [...SCANS, IRREGULAR, ...UNTUNED].map(againstPeers),
};

export const formats = {
  name: 'formats',
  heading: 'The same scans in each format',
  note: 'structom and SPL have no null, so they hold only the flights.',
  workloads: SCANS.map(acrossFormats),
};

export const layers = {
  name: 'layers',
  heading: 'View, cursor and columns',
  note: 'The data is BIPF, but for the last column. `columns` gives the array, and does not sum it.',
  workloads: [...SCANS, IRREGULAR].map(acrossLayers),
};
