// npm start: one question about a real JSON file, answered by JSON.parse and in place.
import type { Cursor } from '../src';
import { insitu } from './harness/built';
import { type Quakes, dataFile } from './harness/data';
import { useEveryFormat } from './harness/formats';
import { race } from './harness/race';
import { median, ratiosOf, showRatio, showTime } from './report/figures';

const { bipf, fromJson, json, path, view } = insitu;
const [MAG, PLACE] = [path('properties', 'mag'), path('properties', 'place')];

/** The same code reads parsed objects and a view. */
function strongest({ features }: Quakes): string {
  let [most, place] = [-Infinity, ''];
  for (const { properties } of features) {
    if (properties.mag > most) [most, place] = [properties.mag, properties.place];
  }
  return `magnitude ${most}, ${place}`;
}

function strongestByCursor(c: Cursor): string {
  let [most, place] = [-Infinity, ''];
  c.find('features');
  for (const quake of c.children()) {
    const mag = quake.get<number>(MAG)!;
    if (mag > most) [most, place] = [mag, quake.get<string>(PLACE)!];
  }
  return `magnitude ${most}, ${place}`;
}

function toBipf(bytes: Uint8Array): Uint8Array {
  const builder = bipf.builder();
  fromJson(bytes, builder);
  return builder.finish();
}

const megabytes = (bytes: Uint8Array): string => `${(bytes.length / 1e6).toFixed(2)} MB`;

const file = dataFile('earthquakes');
const [text, converted] = [file.toString(), toBipf(file)];
console.log(
  `earthquakes.json has ${view<Quakes>(json.cursor(file)).features.length} earthquakes in ${megabytes(file)}.`,
);
console.log(`Which was the strongest? It had ${strongestByCursor(json.cursor(file))}.`);

useEveryFormat();
const results = await race({
  parse: () => () => strongest(JSON.parse(text) as Quakes),
  jsonView: () => () => strongest(view<Quakes>(json.cursor(file))),
  jsonCursor: () => () => strongestByCursor(json.cursor(file)),
  bipfView: () => () => strongest(view<Quakes>(bipf.cursor(converted))),
  bipfCursor: () => () => strongestByCursor(bipf.cursor(converted)),
});
Object.assign(results, await race({ converting: () => () => toBipf(file) }));

function timeOf(name: string): string {
  const times = results[name];
  if (typeof times === 'string') throw new Error(`${name}: ${times}`);
  return showTime(median(times));
}

function showWays(format: 'json' | 'bipf'): void {
  for (const [way, label] of Object.entries({ View: 'a view', Cursor: 'children and get' })) {
    const time = timeOf(format + way);
    const ratio = showRatio(median(ratiosOf(results, format + way, 'parse')!));
    console.log(`  ${label.padEnd(18)}${time.padEnd(9)} ${ratio} times as fast as JSON.parse`);
  }
}

console.log(`\nThe JSON file as it is:\n  ${'JSON.parse'.padEnd(18)}${timeOf('parse')}`);
showWays('json');
console.log(`\nAs BIPF (${megabytes(converted)}), which takes ${timeOf('converting')} to convert to, once:`);
showWays('bipf');
