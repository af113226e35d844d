// Runs the cases of the JSONPath compliance test suite, given as JSON Lines, on JSON, BIPF and CBOR.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import * as insitu from 'insitu';

const [file, ...named] = process.argv.slice(2);
const formats = named.length > 0 ? named : ['json', 'bipf', 'cbor'];
const lines = readFileSync(file, 'utf8').trim().split('\n');

/** What is wrong with our answer to a case, if anything. */
function faultIn(test, format) {
  let query;
  try {
    query = insitu.jsonPath(test.selector);
  } catch (error) {
    return test.invalid_selector && error instanceof insitu.InsituError ? undefined : error.message;
  }
  if (test.invalid_selector) return 'the query was accepted';
  const cursor = format.cursor(format.encode(test.document));
  const visited = [];
  query.each(cursor, (match) => visited.push(match.value()));
  const found = [query.values(cursor), visited, query.paths(cursor)];
  const paths = test.results_paths ?? [test.result_paths];
  const isRight = (test.results ?? [test.result]).some((values, i) =>
    isDeepStrictEqual(found, [values, values, paths[i]]),
  );
  return isRight ? undefined : `found ${JSON.stringify(found)}`;
}

for (const name of formats) {
  let passed = 0;
  for (const test of lines.map((line) => JSON.parse(line))) {
    const fault = faultIn(test, insitu[name]);
    if (fault === undefined) passed++;
    else console.error(`${name}: ${test.name}: ${JSON.stringify(test.selector)}: ${fault}`);
  }
  console.log(`jsonpath: ${passed} of ${lines.length} cases passed on ${name}`);
  if (passed < lines.length) process.exitCode = 1;
}
