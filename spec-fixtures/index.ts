// Every fixture as a check that needs no test framework, so that any runtime can run it.
import * as insitu from '../src';
import { show } from '../src/testing/show';
import { argdata } from './argdata';
import { bipf } from './bipf';
import { bson } from './bson';
import { cbor } from './cbor';
import { type Fixture, bytesOf } from './fixture';
import { json } from './json';
import { loads } from './loads';
import { msgpack } from './msgpack';
import { spl } from './spl';
import { structom } from './structom';
import { tmframe } from './tmframe';
import { tnetstring } from './tnetstring';

export const FIXTURES = {
  argdata,
  bipf,
  bson,
  cbor,
  json,
  loads,
  msgpack,
  spl,
  structom,
  tmframe,
  tnetstring,
};

export interface Check {
  name: string;
  /** Gives two texts that must be equal. */
  run(): [actual: string, expected: string];
}

/** TMFRAME in the shape of the other formats. */
const frames = {
  validate: insitu.tmframe.validate,
  encode: (calls) =>
    calls.reduce((b, [method, ...args]) => b[method](...args), insitu.tmframe.builder()).finish(),
  decode(bytes, options) {
    const calls = [];
    for (const f = insitu.tmframe.cursor(bytes, options); f.next();) {
      const method = ['zero', 'int', 'float', 'pair', 'null', 'na', 'nan', 'event'][f.pti()];
      const args = {
        int: () => [f.v1()],
        float: () => [f.v0()],
        pair: () => [f.v0(), f.v1()],
        event: () => [f.evtnum(), f.payload()],
      };
      calls.push([method, f.time(), ...(args[method]?.() ?? [])]);
    }
    return calls;
  },
};

function outcome(action: () => unknown): string {
  try {
    return show(action());
  } catch (error) {
    return error instanceof insitu.DecodeError ? error.code : String(error);
  }
}

function actionsOf(
  format,
  { bytes, text, value, error, options, readOnly }: Fixture,
): [string, () => unknown, string][] {
  const expected = error ?? show(value);
  if (text !== undefined) {
    const parse = () => format.parse(text);
    return [
      ['parse', parse, expected],
      ['stringify', () => format.parse(format.stringify(parse())), expected],
    ];
  }
  const input = bytesOf(bytes);
  const actions = [
    ['decode', () => format.decode(input, options), expected],
    ['validate', () => format.validate(input, options), error ?? 'undefined'],
  ];
  if (!error && format.cursor) {
    actions.push(['cursor', () => format.cursor(input, options).value(), expected]);
  }
  if (!error && !readOnly) actions.push(['encode', () => format.encode(value, options), show(input)]);
  return actions;
}

export const CHECKS: Check[] = Object.entries(FIXTURES).flatMap(([name, fixtures]) =>
  fixtures.map((fixture) => ({
    name: `${name}: ${fixture.rule}`,
    run() {
      const actions = actionsOf(name === 'tmframe' ? frames : insitu[name], fixture);
      return [
        actions.map(([label, action]) => `${label}: ${outcome(action)}`).join('\n'),
        actions.map(([label, , expected]) => `${label}: ${expected}`).join('\n'),
      ];
    },
  })),
);
