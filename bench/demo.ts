// npm start: the four examples of the README, on a real file of earthquakes.
import { execFileSync } from 'node:child_process';
import { COMMAND, inProject, insitu } from './harness/built';
import { type Quakes, dataFile } from './harness/data';
import { leastAllocatedBy } from './harness/heap';
import { race } from './harness/race';
import type { Work } from './harness/types';
import { median, ratiosOf, showRatio, showTime } from './report/figures';

const { Duration, bipf, fromJson, json, key, shape, tmframe } = insitu;

const file = dataFile('earthquakes');
const text = file.toString();

const Feed = shape({ features: [{ properties: { mag: 'number', place: 'string', time: 'int' } }] });
const quakes = Feed.read(json.cursor(file)).features.map(({ properties }) => properties);

function show(heading: string, ...lines: string[]): void {
  console.log([`\n${heading}`, ...lines].join('\n   '));
}

/** Times two ways to get the same answer, side by side. */
async function compare(byParsing: Work, inPlace: Work): Promise<string> {
  const results = await race({ byParsing: () => byParsing, inPlace: () => inPlace });
  const ratios = ratiosOf(results, 'inPlace', 'byParsing');
  if (!ratios) throw new Error(JSON.stringify(results));
  const time = showTime(median(results.inPlace as number[]));
  return `It takes ${time}, which is ${showRatio(median(ratios))} times as fast as with JSON.parse.`;
}

async function showShape(): Promise<void> {
  const strongest = quakes.reduce((a, b) => (b.mag > a.mag ? b : a));
  const byParsing = (): unknown =>
    (JSON.parse(text) as { features: { properties: typeof strongest }[] }).features.map(
      ({ properties: { mag, place, time } }) => ({ properties: { mag, place, time } }),
    );
  show(
    '1. A shape reads three typed fields of each earthquake from the JSON, and checks every byte.',
    `The strongest had magnitude ${strongest.mag}, ${strongest.place}.`,
    await compare(byParsing, () => Feed.read(json.cursor(file)).features),
  );
}

async function showCursor(): Promise<void> {
  const builder = bipf.builder();
  fromJson(file, builder);
  const c = bipf.cursor(builder.finish());
  c.find('features');

  // `id` stands after `properties` and `geometry`, so finding it skips both of those maps.
  const [ID, WANTED] = [key('id'), key('us1000chhc')];
  function findQuake(): number {
    let found = -1;
    for (let more = c.enter(), i = 0; more; more = c.next(), i++) {
      if (!c.find(ID)) continue;
      if (c.equals(WANTED)) found = i;
      c.leave();
    }
    c.leave();
    return found;
  }

  const byParsing = (): number =>
    (JSON.parse(text) as Quakes).features.findIndex(({ id }) => id === WANTED.text);
  const speed = await compare(byParsing, findQuake);
  const passes = 100;
  const allocated = leastAllocatedBy(() => {
    for (let i = 0; i < passes; i++) findQuake();
  });
  show(
    '2. In a copy that was converted to BIPF, a cursor skips two nested maps to reach each id.',
    `The id ${WANTED.text} belongs to earthquake number ${findQuake()}.`,
    speed,
    `It allocates ${(allocated / passes / quakes.length).toFixed(1)} bytes for each earthquake.`,
  );
}

function showSeries(): void {
  const builder = tmframe.builder();
  for (const { time, mag } of quakes) builder.float(new Date(time), mag);
  const bytes = tmframe.sort(builder.finish());
  const days = [...tmframe.series(bytes).windows(Duration.parse('1d'))].map(({ start, count, max }) => {
    const day = new Date(Number(start / 1_000_000n)).toISOString().slice(0, 10);
    return `${day}  ${String(count).padStart(3)} earthquakes, up to magnitude ${max}`;
  });
  show(`3. As a TMFRAME series, the magnitudes take ${bytes.length} bytes. Here they are by day.`, ...days);
}

function showCommand(): void {
  const args = ['query', 'earthquakes.json', '$.features[?@.properties.mag > 6].properties.place'];
  const cwd = inProject('node_modules/vega-datasets/data');
  const output = execFileSync(process.execPath, [COMMAND, ...args], { cwd, encoding: 'utf8' });
  show(
    '4. The command answers from the shell.',
    `$ insitu ${args[0]} ${args[1]} '${args[2]}'`,
    ...output.trimEnd().split('\n'),
  );
}

console.log(`earthquakes.json has ${quakes.length} earthquakes in ${(file.length / 1e6).toFixed(2)} MB.`);
await showShape();
await showCursor();
showSeries();
showCommand();
