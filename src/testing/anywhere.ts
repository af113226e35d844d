// Runs in any runtime, and prints one line of JSON: the checks that failed, and what the runtime allowed.
import {
  argdata,
  batches,
  bipf,
  columns,
  fromJson,
  json,
  loads,
  matches,
  seekAsync,
  shape,
  structom,
  tmframe,
  toJson,
  view,
} from '..';
import { CHECKS, type Check } from '../../spec-fixtures';
import { show } from './show';

let kernels = 0;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module) {
    super(module);
    kernels++;
  }
};

function startsKernel(action) {
  const before = kernels;
  action();
  return kernels > before;
}

function skipIn({ cursor, encode }) {
  cursor(encode([['x'.repeat(100_000)]])).end();
}

/** For each of these, whether its first use starts a kernel. */
const startsKernels = [
  () => skipIn(json),
  () => skipIn(loads),
  () => json.validate('[]'),
  () => shape(['int']).read(json.cursor('[]')),
].map(startsKernel);
const usesWebAssembly = new Set(startsKernels).size === 1 ? startsKernels[0] : startsKernels;

function allowsEval() {
  try {
    // eslint-disable-next-line no-new-func -- this asks whether the page's policy is in force
    return new Function('return true')();
  } catch {
    return false;
  }
}

/** The fixtures are too small for the paths that large inputs take. */
const RECORDS = Array.from({ length: 3000 }, (_, id) => ({
  name: `record ${id}`,
  text: 'naïve, and not short',
  id,
}));

function shared(bytes) {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

const LARGE: Check[] = [
  {
    name: 'a long skip in LOADS',
    run: () => [view(loads.cursor(loads.encode([RECORDS, 'after'])))[1], 'after'],
  },
  {
    name: 'decoding shared memory',
    run: () => [show(bipf.decode(shared(bipf.encode(RECORDS)))), show(RECORDS)],
  },
  {
    name: 'a column',
    run: () => [
      columns(bipf.cursor(bipf.encode(RECORDS)), { id: 'id' }).id.join(),
      RECORDS.map(({ id }) => id).join(),
    ],
  },
];

/** Its strings hold what could mislead a skip, and their lengths move that across the edges of blocks. */
const TRICKY = RECORDS.map(({ id }) => ({
  pad: ['x'.repeat(id % 67) + '\\'.repeat(id % 5) + '"]}:é🌎'],
  id,
}));
const TEXT = JSON.stringify({ list: TRICKY, after: 1 }, null, 1);

function refusal(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

const JSON_CHECKS: Check[] = [
  { name: 'a long skip in JSON', run: () => [json.cursor(TEXT).get('after'), 1] },
  {
    name: 'two JSON cursors in turn, one on shared memory',
    run() {
      const cursors = [json.cursor(TEXT), json.cursor(shared(json.encode({ list: TRICKY })))];
      for (const c of cursors) c.seek('list');
      const ids = TRICKY.map((_, i) => cursors.map((c) => (i === 0 ? c.enter() : c.next()) && c.get('id')));
      return [ids.join(), TRICKY.map(({ id }) => [id, id]).join()];
    },
  },
  {
    name: 'a wrong bracket in JSON that is skipped',
    run: () => [
      refusal(() => json.cursor(`{"a":[${JSON.stringify(TRICKY)},\n[}],"b":1}`).get('b')).replace(
        / \(offset.*/,
        '',
      ),
      'json: expected , or ], found "}],\\"b\\":1}" at line 2, column 2',
    ],
  },
  {
    name: 'checking JSON',
    run: () => [json.validate(shared(json.encode(TRICKY))), json.validate(TEXT), undefined],
  },
  ...['\\q', '\t', '"'].map((damage) => ({
    name: `finding ${JSON.stringify(damage)} in a string of JSON`,
    run() {
      const text = TEXT.replace(/é(?=[^é]*$)/, damage);
      return [refusal(() => json.validate(text)), refusal(() => json.decode(text))];
    },
  })),
  {
    name: 'a shape on JSON',
    run() {
      const rows = TRICKY.map(({ pad, id }) => ({
        id: id / 4,
        name: `record ${id}`,
        pad: [...pad, '\ud800'],
      }));
      const Rows = shape([{ id: 'number', name: 'string', pad: ['string'] }]);
      return [show(Rows.read(json.cursor(JSON.stringify(rows)))), show(rows)];
    },
  },
  {
    name: 'dates in a shape',
    run() {
      const text = '["1969-12-31T23:59:59.9999999Z","2024-05-06T07:08:09.5+02:00"]';
      return [shape(['date']).read(json.cursor(text)).map(Number).join(), '-1,1714972089500'];
    },
  },
  { name: 'decoding JSON', run: () => [show(json.decode(TEXT)), show(JSON.parse(TEXT))] },
  {
    name: 'from JSON and back',
    run() {
      const builder = bipf.builder();
      fromJson(TEXT, builder);
      return [toJson(bipf.cursor(builder.finish())), JSON.stringify(JSON.parse(TEXT))];
    },
  },
];

/** A view that follows the length of its buffer, which has grown since `open` saw it. */
function grown(Memory, open, content) {
  const bytes = new Uint8Array(new Memory(0, { maxByteLength: 1 << 20 }));
  const write = (data) => {
    (bytes.buffer.grow ?? bytes.buffer.resize).call(bytes.buffer, data.length);
    bytes.set(data);
  };
  write(content(RECORDS.slice(0, 200)));
  const cursor = open(bytes);
  write(content(RECORDS));
  return cursor.reset(bytes);
}

function lastEvent(Memory) {
  const write = (records) =>
    records.reduce((frames, { text, id }) => frames.event(0n, 13, text + id), tmframe.builder()).finish();
  const cursor = grown(Memory, tmframe.cursor, write);
  while (cursor.next());
  return cursor.text();
}

function afterTransfer() {
  const bytes = bipf.encode(RECORDS);
  const cursor = bipf.cursor(bytes);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  try {
    return cursor.value();
  } catch (error) {
    return /detached/.exec(error.message)?.[0];
  }
}

const CHANGING: Check[] = [ArrayBuffer, SharedArrayBuffer].flatMap((Memory) => [
  ...Object.entries({ argdata, bipf, json, loads, structom }).map(([name, { cursor, encode }]) => ({
    name: `${name} in a ${Memory.name} that has grown`,
    run: () => [show(grown(Memory, cursor, encode).value()), show(RECORDS)],
  })),
  {
    name: `frames in a ${Memory.name} that has grown`,
    run: () => [lastEvent(Memory), 'naïve, and not short2999'],
  },
]);
CHANGING.push({ name: 'a buffer that was transferred', run: () => [afterTransfer(), 'detached'] });

async function collect(items, read) {
  const results = [];
  for await (const item of items) results.push(read(item));
  return results.join();
}

/** Each gives what was found, and what should be. */
const ON_FILES = {
  async 'seekAsync behind 50 MB of a File'() {
    const file = new File(
      [bipf.encode({ samples: new Uint8Array(50e6), meta: { title: 'run' } })],
      'run.bipf',
    );
    return [(await seekAsync(file, 'bipf', 'meta.title')).string(), 'run'];
  },
  async 'seekAsync through a File of JSON'() {
    const file = new File([TEXT], 'list.json');
    return [(await seekAsync(file, 'json', 'list[2999].id')).number(), 2999];
  },
  async 'matches in the stream of a File'() {
    const found = matches(new File([TEXT], 'list.json').stream(), 'json', '$.list[?@.id > 2997].id');
    return [await collect(found, (match) => match.cursor().number()), '2998,2999'];
  },
  async 'a bad line in the stream of a File'() {
    const bad = [];
    const lines = new File(['{"id":1}\n{"id":}\n{"id":3}\n'], 'log.jsonl').stream();
    const found = batches(lines, 'jsonl', { onBadRecord: ({ offset }) => bad.push(offset) });
    const ids = await collect(found, (batch) => columns(batch, { id: 'id' }).id);
    return [`${ids} ${bad}`, '1,3 15'];
  },
};

const STREAMED: Check[] = [];
for (const [name, read] of Object.entries(ON_FILES)) {
  const results = await read();
  STREAMED.push({ name, run: () => results });
}

const all = [...CHECKS, ...STREAMED, ...CHANGING, ...LARGE, ...JSON_CHECKS];
const failures = all.filter(({ run }) => new Set(run()).size > 1).map(({ name }) => name);
console.log(JSON.stringify({ checks: all.length, failures, usesWebAssembly, allowsEval: allowsEval() }));
