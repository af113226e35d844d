// Calls every export of every entry point with wrong arguments, so a new export is covered as it is added.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import * as insitu from '.';
import * as dropIn from './compat/bipf/api';
import * as node from './node';
import { FORMATS } from './testing/formats';
import { drain, scratchFolder, utf8 } from './testing/helpers';

const { InsituError, bipf, tmframe } = insitu;
const RECORDS = [{ a: 1 }];
const file = join(scratchFolder(), 'a.bipf');
writeFileSync(file, bipf.encode(RECORDS));

const WRONG = [undefined, null, -2.5, 'a', '12', true, {}, [], [null], () => 0, bipf];
const frames = () => tmframe.builder().float(0n, 1).finish();
const list = () => bipf.cursor(bipf.encode(RECORDS));
const map = () => dropIn.allocAndEncode({ a: 1 });

/** Sound calls, which lead to the later arguments. Each is tried on every function of its name. */
const CALLS = {
  columns: () => [list(), { a: 'a' }],
  convert: () => [list(), bipf.builder(), {}],
  edit: () => [list(), {}],
  enterRange: () => [list(), insitu.split(list(), 1)[0]],
  fromJson: () => ['1', bipf.builder(), {}],
  fromJsonLines: () => [[utf8('1\n')], bipf.builder(), {}],
  records: () => [[bipf.encode(1)], 'bipf', {}],
  replace: () => [list(), 1, {}],
  seekAsync: () => [new Blob([bipf.encode(RECORDS)]), 'bipf', '[0]', {}],
  seekFile: () => [file, 'bipf', '[0]', {}],
  select: () => [['a']],
  split: () => [list(), 1],
  toJson: () => [list(), {}],
  writeJson: () => [list(), () => {}, {}],
  remapFds: () => [insitu.argdata.encode(new insitu.Fd(1)), (fd) => fd, {}],
  matches: () => [[utf8('[1]')], 'json', '$[0]', {}],
  merge: () => [[frames()], {}],
  parse: () => ['1', {}],
  compare: () => [map(), 0, map(), 0],
  compareString: () => [map(), 1, 'a'],
  encode: () => [1, Buffer.alloc(9), 0],
  encodeIdempotent: () => [1, Buffer.alloc(9), 0],
  iterate: () => [map(), 0, () => {}],
  seekKey: () => [map(), 0, 'a'],
  seekKey2: () => [map(), 0, dropIn.allocAndEncode('a'), 0],
  seekKeyCached: () => [map(), 0, 'a'],
  seekPath: () => [map(), 0, dropIn.allocAndEncode(['a']), 0],
};
const OTHER_CALLS = [() => [], () => [map(), undefined], () => [list(), undefined]];

/** Every function in a namespace and the namespaces in it, and the static methods of classes, once each. */
function functionsOf(namespace, prefix, found = new Map()) {
  for (const name of Object.getOwnPropertyNames(namespace)) {
    const value = namespace[name];
    if (found.has(value) || name === 'prototype' || name.endsWith('Error')) continue;
    if (typeof value === 'function') found.set(value, { label: prefix + name, name, value });
    if (value === Object(value)) functionsOf(value, `${prefix}${name}.`, found);
  }
  return found;
}

/** The calls that differ from a sound one in one argument, and end in an error that is not ours. */
async function rawErrors(call, newArguments) {
  const raw = [];
  for (let at = 0; at < Math.max(newArguments().length, 1); at++) {
    for (const wrong of WRONG) {
      try {
        const result = await call(...Object.assign(newArguments(), { [at]: wrong }));
        const { error } = result?.[Symbol.asyncIterator] ? await drain(result) : {};
        if (error) throw error;
      } catch (error) {
        if (error instanceof InsituError || error.code === 'ENOENT') continue;
        raw.push(`argument ${at} as ${inspect(wrong, { depth: -1 })}: ${error.message}`);
      }
    }
  }
  return raw;
}

test.each([...functionsOf({ insitu, node, dropIn }, '').values()])(
  '$label answers a wrong argument with an InsituError',
  async ({ name, value }) => {
    const call = /^[A-Z]/.test(name) ? (...args) => new value(...args) : value;
    for (const newArguments of [CALLS[name] ?? [], OTHER_CALLS].flat()) {
      expect(await rawErrors(call, newArguments)).toEqual([]);
    }
  },
);

const onChild = (cursor) => (cursor.enter(), cursor);

/** What the functions return: how to make one, and the names of its public methods. */
const OBJECTS = [
  ...FORMATS.flatMap((format) => [
    [
      `a cursor of ${format.name}`,
      () => onChild(format.on(format.has('map') ? { a: [1] } : [[1]])),
      'get children find at seek leave leaveTo reset keyEquals equals patch',
    ],
    [
      `a builder of ${format.name}`,
      () => format.builder().beginList(),
      'bool int float string bytes timestamp duration uuid fd atom extension key value raw finishInto',
      () => [2, utf8('a')],
    ],
  ]),
  ['an index', () => insitu.index(list()), 'at find', () => [list(), 0]],
  ['an edit', () => insitu.edit(list()), 'set remove append finishInto', () => ['[0]', 1]],
  ['a selection', () => insitu.select(['[0].a']), 'each', () => [list(), () => {}]],
  ['a cursor of frames', () => tmframe.cursor(frames()), 'reset'],
  ['a builder of frames', tmframe.builder, 'zero int float pair null na nan event', () => [0n, 14, 1]],
  [
    'a series',
    () => tmframe.series(frames()),
    'at lastBefore firstBefore lastAtOrBefore firstAtOrBefore range windows',
    () => [0n, 8n],
  ],
].map(([label, make, methods, newArguments = () => []]) => ({ label, make, methods, newArguments }));

test.each(OBJECTS)('the methods of $label do so too', async ({ make, methods, newArguments }) => {
  for (const name of methods.split(' ')) {
    expect([name, ...(await rawErrors((...args) => make()[name](...args), newArguments))]).toEqual([name]);
  }
});

test.each([
  ['a builder', () => insitu.convert(list(), insitu.argdata)],
  ['a builder', () => insitu.fromJson('1', bipf)],
  ['a cursor', () => insitu.view(map())],
  ['a range', () => insitu.enterRange(list())],
  ['an object', () => insitu.columns(list())],
  ['a function', () => insitu.writeJson(list())],
  ['an object of options', () => bipf.decode(map(), null)],
  ['an array', () => insitu.spl.builder({ keys: 5 })],
  ['a path', () => list().get()],
  ['a Buffer', () => dropIn.decode('12')],
])('the error says that it expected %s', (expected, call) => {
  expect(call).toThrow(`expected ${expected}`);
});

test('the extra arguments of Array.map pass for no options', () => {
  expect([1, 2].map(bipf.encode).map(bipf.decode)).toEqual([1, 2]);
});
