// The README's chart, as SVG: a column for each job, and a row for each data set.
import { idOf } from '../harness/types';
import {
  JOBS,
  JOB_DATA,
  type Job,
  type JobData,
  jobRow,
  jobs,
  jobsOnBun,
  jobsOnCurrentNode,
} from '../rows/jobs';
import { median, ratiosOf, showRatio } from './figures';
import { type Saved, runtimeOf } from './page';

const PANEL = { width: 250, bars: 190, row: 19, head: 24, gap: 8 };
const [MARGIN, LABELS, TOP] = [20, 124, 124];
const HEADING = 'From bytes: how many times as fast as JSON.parse';
const CAPTION = [
  'insitu starts from bytes, and JSON.parse from a ready string. Each bar is against JSON.parse on the same runtime.',
  'JSON is read as it is, and BIPF was converted beforehand. Each panel has its own scale.',
];
const [MUTED, BOLD] = ['fill="#52606d"', 'font-weight="bold"'];

/** A heading and a remark for each of `JOBS`. */
const JOB_HEADINGS = [
  ['One field of every record', 'what is skipped is not checked'],
  ['Several typed fields', 'every byte of JSON is checked'],
  ['An edit of every record', 'against parse, change and stringify'],
];

const DATA_HEADINGS: Record<JobData, string> = {
  earthquakes: 'Earthquakes: large records',
  movies: 'Movies: records of 16 fields',
  flights: 'Flights: small records',
  football: 'Football: small records, not all ASCII, and no code was tuned on them',
};

const BARS = [
  { group: jobs, of: 'JSON.parse', colour: '#9aa5b1' },
  { group: jobs, of: 'json', colour: '#0b6bcb' },
  { group: jobsOnCurrentNode, of: 'json', colour: '#4a94e0' },
  { group: jobsOnBun, of: 'json', colour: '#8fc1f2' },
  { group: jobs, of: 'bipf', colour: '#c75b12' },
];

const PANEL_HEIGHT = PANEL.head + BARS.length * PANEL.row + PANEL.gap;
const leftOf = (column: number): number => MARGIN + LABELS + column * PANEL.width;

function text(x: number, y: number, words: string, attributes = ''): string {
  const escaped = words.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** The bars of one job on one data set, on a linear scale from zero. */
function panel(saved: Saved, job: Job, data: JobData, x: number, top: number): string[] {
  const speeds = BARS.map(({ group, of }) =>
    median(ratiosOf(saved.rows[idOf(group, jobRow(job, data))], of, 'JSON.parse') ?? [0]),
  );
  return BARS.map(({ colour }, i) => {
    const y = top + i * PANEL.row;
    const width = Math.ceil((speeds[i] / Math.max(1, ...speeds)) * PANEL.bars);
    const figure = speeds[i] ? `${speeds[i] === 1 ? 1 : showRatio(speeds[i])}×` : 'not measured';
    return `<rect x="${x}" y="${y}" width="${width}" height="14" fill="${colour}"/>${text(x + width + 6, y + 12, figure)}`;
  });
}

function dataRow(saved: Saved, data: JobData, top: number): string[] {
  const barsTop = top + PANEL.head;
  const labels = BARS.map(({ group, of }, i) => {
    const runtime = runtimeOf(group, saved).replace(/(Node \d+|Bun).*/, '$1');
    const label = of === 'JSON.parse' ? of : `${of.toUpperCase()}, ${runtime}`;
    return text(leftOf(0) - 8, barsTop + i * PANEL.row + 12, label, 'text-anchor="end"');
  });
  const panels = JOBS.flatMap((job, column) => panel(saved, job, data, leftOf(column), barsTop));
  return [text(MARGIN, top + 16, DATA_HEADINGS[data], BOLD), ...labels, ...panels];
}

export function toChart(saved: Saved): string {
  const [width, height] = [leftOf(JOBS.length), TOP + JOB_DATA.length * PANEL_HEIGHT + 8];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2933">`,
    `<title>${HEADING}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(MARGIN, 28, HEADING, `font-size="17" ${BOLD}`),
    ...CAPTION.map((line, i) => text(MARGIN, 48 + 17 * i, line, MUTED)),
    ...JOB_HEADINGS.flatMap(([heading, remark], column) => [
      text(leftOf(column), TOP - 26, heading, `font-size="15" ${BOLD}`),
      text(leftOf(column), TOP - 9, remark, MUTED),
    ]),
    ...JOB_DATA.flatMap((data, row) => dataRow(saved, data, TOP + row * PANEL_HEIGHT)),
    '</svg>\n',
  ].join('\n');
}
