// The data sets of npm vega-datasets.
import { readFileSync } from 'node:fs';

function dataText(name) {
  return readFileSync(new URL(`../node_modules/vega-datasets/data/${name}.json`, import.meta.url), 'utf8');
}

/** `text` is minified, which is JSON.parse at its best. It is one flat string, as one read from a file is. */
export function dataSet(name, revive) {
  const value = JSON.parse(dataText(name), revive);
  return { value, text: flat(JSON.stringify(value)) };
}

export function flat(text) {
  return Buffer.from(text).toString();
}

let copies = 0;

/**
 * A fresh copy of the loops. A program's loop sees one format and one path. A loop shared by all the
 * contestants would carry what the engine learnt from one into the next.
 */
export function freshLoops() {
  return import(`./loops.mjs?${copies++}`);
}
