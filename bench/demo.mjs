// npm start: one question about real data, answered in place and by JSON.parse.
import { bipf, path } from 'insitu';
import { dataSet } from './data.mjs';
import { race } from './measure.mjs';
import { showRatio, showTime } from './report.mjs';
import { useEveryFormat } from './warm.mjs';

const { value, text } = dataSet('earthquakes');
const bytes = bipf.encode(value);
const [MAG, PLACE] = [path('properties', 'mag'), path('properties', 'place')];

function inPlace() {
  const c = bipf.cursor(bytes);
  let [mag, place] = [-Infinity, ''];
  for (let more = c.find('features') && c.enter(); more; more = c.next()) {
    if (!c.seek(MAG)) continue;
    const next = c.number();
    c.leave(MAG.length);
    if (next <= mag || !c.seek(PLACE)) continue;
    mag = next;
    place = c.string();
    c.leave(PLACE.length);
  }
  return { mag, place };
}

function byParsing() {
  const strongest = JSON.parse(text).features.reduce((a, b) => (b.properties.mag > a.properties.mag ? b : a));
  return { mag: strongest.properties.mag, place: strongest.properties.place };
}

const megabytes = (size) => `${(size / 1e6).toFixed(2)} MB`;
console.log(
  `${value.features.length} earthquakes: ${megabytes(text.length)} as JSON, ${megabytes(bytes.length)} as BIPF.`,
);
useEveryFormat();
const { mag, place } = inPlace();
console.log(`Which was the strongest? Magnitude ${mag}, ${place}.\n`);

const times = await race({ contestants: { byParsing, inPlace } });
if (times.inPlace === 'wrong') throw new Error('the two answers differ');
const { encoding } = await race({ contestants: { encoding: () => bipf.encode(value) } });
console.log(`  JSON.parse  ${showTime(times.byParsing)}`);
console.log(
  `  in place    ${showTime(times.inPlace)}, ${showRatio(times.byParsing / times.inPlace)} times as fast`,
);
console.log(`  encoding    ${showTime(encoding)}, once`);
