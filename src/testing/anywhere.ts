// Runs in any runtime, and prints one line of JSON: the checks that failed, and what the runtime allowed.
import { bipf, columns, loads, view } from '..';
import { CHECKS, type Check } from '../../spec-fixtures';
import { show } from './show';

let usesWebAssembly = false;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module) {
    super(module);
    usesWebAssembly = true;
  }
};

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

const all = [...CHECKS, ...LARGE];
const failures = all.filter(({ run }) => new Set(run()).size > 1).map(({ name }) => name);
console.log(JSON.stringify({ checks: all.length, failures, usesWebAssembly, allowsEval: allowsEval() }));
