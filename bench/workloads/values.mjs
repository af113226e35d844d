// Whole values, in and out.
import npmBipf from 'bipf';
import { Encoder } from 'cbor-x';
import { bipf, fromJson } from 'insitu';
import { Packr } from 'msgpackr';
import { dataSet } from '../data.mjs';

const DATA = ['earthquakes', 'movies', 'flights-20k'];
const [packr, cbor] = [new Packr({ useRecords: true }), new Encoder({ useRecords: true })];

/** By peer: how it writes and reads. */
const PEERS = {
  insitu: [(value) => bipf.encode(value), (bytes) => bipf.decode(bytes)],
  'npm bipf': [(value) => npmBipf.allocAndEncode(value), (bytes) => npmBipf.decode(bytes, 0)],
  msgpackr: [(value) => packr.pack(value), (bytes) => packr.unpack(bytes)],
  'cbor-x': [(value) => cbor.encode(value), (bytes) => cbor.decode(bytes)],
};

const eachPeer = (make) =>
  Object.fromEntries(Object.entries(PEERS).map(([name, codec]) => [name, make(...codec)]));

export const decoding = {
  name: 'decode',
  heading: 'Decoding everything',
  workloads: DATA.map((title) => ({
    title,
    targets: [
      { of: 'insitu', against: 'JSON.parse', least: 1 },
      { of: 'insitu', against: 'npm bipf', least: 3 },
    ],
    prepare() {
      const { value, text } = dataSet(title);
      const peers = eachPeer((encode, decode) => {
        const bytes = Buffer.from(encode(value));
        return () => decode(bytes);
      });
      return { contestants: { 'JSON.parse': () => JSON.parse(text), ...peers } };
    },
  })),
};

export const encoding = {
  name: 'encode',
  heading: 'Encoding, and the cost of converting',
  note: '`JSON.stringify` includes the step from text to bytes. `fromJson` starts from JSON bytes, and is what converting a file costs.',
  workloads: DATA.map((title) => ({
    title,
    targets: [
      { of: 'insitu', against: 'JSON.stringify', least: 1.5 },
      { of: 'insitu', against: 'npm bipf', least: 5 },
    ],
    prepare() {
      const { value, text } = dataSet(title);
      const [json, builder] = [Buffer.from(text), bipf.builder()];
      const contestants = {
        'JSON.stringify': () => Buffer.from(JSON.stringify(value)),
        ...eachPeer((encode) => () => encode(value)),
        fromJson: () => (fromJson(json, builder.reset()), builder.finish()),
      };
      const outcome = (bytes, name) =>
        name === 'JSON.stringify' ? JSON.parse(bytes) : (PEERS[name] ?? PEERS.insitu)[1](bytes);
      return { contestants, outcome };
    },
  })),
};
