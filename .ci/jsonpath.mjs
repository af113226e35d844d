// Runs the cases of the JSONPath compliance test suite, given as JSON Lines, on JSON, BIPF and CBOR: in memory, and
// through `matches` in small chunks.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import * as insitu from 'insitu';

const [file, ...named] = process.argv.slice(2);
const formats = named.length > 0 ? named : ['json', 'bipf', 'cbor'];
const lines = readFileSync(file, 'utf8').trim().split('\n');

const CHUNK_SIZES = [1, 3, 16];

/** The values and the paths that `matches` gives. */
async function streamed(bytes, name, query, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  const [values, paths] = [[], []];
  for await (const match of insitu.matches(chunks, name, query)) {
    values.push(match.cursor().value());
    paths.push(match.path);
  }
  return [values, paths];
}

/** What is wrong with our answer to a case, if anything. */
async function faultIn(test, name) {
  const format = insitu[name];
  let query;
  try {
    query = insitu.jsonPath(test.selector);
  } catch (error) {
    return test.invalid_selector && error instanceof insitu.InsituError ? undefined : error.message;
  }
  if (test.invalid_selector) return 'the query was accepted';
  const bytes = format.encode(test.document);
  const cursor = format.cursor(bytes);
  const visited = [];
  query.each(cursor, (match) => visited.push(match.value()));
  const found = [query.values(cursor), visited, query.paths(cursor)];
  const paths = test.results_paths ?? [test.result_paths];
  const isRight = (test.results ?? [test.result]).some((values, i) =>
    isDeepStrictEqual(found, [values, values, paths[i]]),
  );
  if (!isRight) return `found ${JSON.stringify(found)}`;
  for (const size of CHUNK_SIZES) {
    const inStream = await streamed(bytes, name, query, size);
    if (!isDeepStrictEqual(inStream, found.slice(1))) {
      return `found ${JSON.stringify(inStream)} in chunks of ${size}`;
    }
  }
  return undefined;
}

for (const name of formats) {
  let passed = 0;
  for (const test of lines.map((line) => JSON.parse(line))) {
    const fault = await faultIn(test, name);
    if (fault === undefined) passed++;
    else console.error(`${name}: ${test.name}: ${JSON.stringify(test.selector)}: ${fault}`);
  }
  console.log(`jsonpath: ${passed} of ${lines.length} cases passed on ${name}`);
  if (passed < lines.length) process.exitCode = 1;
}
