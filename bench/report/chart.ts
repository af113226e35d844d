// The README's chart, as SVG.
import { SCANS, type ScanName } from '../loops/scans';
import { median, ratiosOf, showRatio } from './figures';
import type { Saved } from './page';

const PANEL = { width: 400, labels: 96, bars: 230, row: 21, head: 28, gap: 12 };
const [LEFT, TOP] = [20, 86];
const HEADING = 'Reading one field of every record: times as fast as JSON.parse';
const MUTED = 'fill="#52606d"';

const COLUMNS: { heading: string; scans: [ScanName, string][] }[] = [
  {
    heading: 'Data that the code was tuned on',
    scans: [
      ['mag', 'the first key of 26'],
      ['movies', 'the 15th key of 16'],
      ['flights', 'small records'],
    ],
  },
  {
    heading: 'Data that it was not tuned on',
    scans: [
      ['gallery', 'long strings'],
      ['football', 'not all ASCII'],
      ['counties', 'mixed shapes'],
    ],
  },
];

const BARS = [
  { label: 'JSON.parse', group: 'json', of: 'JSON.parse', colour: '#9aa5b1' },
  { label: 'JSON, view', group: 'json', of: 'view', colour: '#7db7f0' },
  { label: 'JSON, cursor', group: 'json', of: 'seek', colour: '#0b6bcb' },
  { label: 'BIPF, view', group: 'bipf', of: 'view', colour: '#f2b880' },
  { label: 'BIPF, cursor', group: 'bipf', of: 'seek', colour: '#c75b12' },
];

const PANEL_HEIGHT = PANEL.head + BARS.length * PANEL.row + PANEL.gap;

function text(x: number, y: number, words: string, attributes = ''): string {
  const escaped = words.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** Each panel has a linear scale of its own, from zero. */
function panel({ rows }: Saved, [scan, remark]: [ScanName, string], left: number, top: number): string {
  const { title } = SCANS[scan];
  const speeds = BARS.map(({ group, of }) =>
    median(ratiosOf(rows[`${group}, ${title}`], of, 'JSON.parse') ?? [0]),
  );
  const bars = BARS.map(({ label, colour }, i) => {
    const [x, y] = [left + PANEL.labels, top + PANEL.head + i * PANEL.row];
    const width = Math.ceil((speeds[i] / Math.max(1, ...speeds)) * PANEL.bars);
    return [
      text(x - 8, y + 12, label, 'text-anchor="end"'),
      `<rect x="${x}" y="${y}" width="${width}" height="15" fill="${colour}"/>`,
      text(x + width + 6, y + 12, speeds[i] ? `${speeds[i] === 1 ? 1 : showRatio(speeds[i])}×` : 'failed'),
    ].join('');
  });
  return [text(left, top + 18, `${title} (${remark})`, 'font-weight="bold"'), ...bars].join('\n');
}

export function toChart(saved: Saved): string {
  const [width, height] = [LEFT + COLUMNS.length * PANEL.width, TOP + COLUMNS[0].scans.length * PANEL_HEIGHT];
  const columns = COLUMNS.flatMap(({ heading, scans }, column) => {
    const left = LEFT + column * PANEL.width;
    const panels = scans.map((scan, row) => panel(saved, scan, left, TOP + row * PANEL_HEIGHT));
    return [text(left, TOP - 6, heading, `font-size="15" ${MUTED}`), ...panels];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2933">`,
    `<title>${HEADING}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(LEFT, 28, HEADING, 'font-size="17" font-weight="bold"'),
    text(
      LEFT,
      48,
      'JSON is read as it is. BIPF was converted beforehand. The cursor is a loop of seek. Each panel has its own scale.',
      MUTED,
    ),
    ...columns,
    '</svg>\n',
  ].join('\n');
}
