// The scans as an SVG bar chart.
import { showRatio } from './report.mjs';

const PANEL = { width: 400, labels: 92, bars: 235, row: 22, head: 30, gap: 18 };
const TOP = 58;

const escaped = (text) => text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
const label = (x, y, text, more = '') => `<text x="${x}" y="${y}" ${more}>${escaped(text)}</text>`;

/** Each panel has a linear scale of its own, from zero. */
function panel({ title, results }, left, top) {
  const speeds = Object.entries(results).map(([name, time]) => [name, results['JSON.parse'] / time]);
  const most = Math.max(...speeds.map(([, speed]) => speed || 0));
  const bars = speeds
    .sort((a, b) => (b[1] || 0) - (a[1] || 0))
    .map(([name, speed], i) => {
      const [x, y] = [left + PANEL.labels, top + PANEL.head + i * PANEL.row];
      const width = speed ? Math.max(1, Math.round((speed / most) * PANEL.bars)) : 0;
      return [
        label(x - 8, y + 12, name, 'text-anchor="end"'),
        `<rect x="${x}" y="${y}" width="${width}" height="15" fill="${name === 'insitu' ? '#0b6bcb' : '#9aa5b1'}"/>`,
        label(x + width + 6, y + 12, speed ? `${showRatio(speed)}×` : 'wrong result'),
      ].join('');
    });
  return [label(left, top + 18, title, 'font-weight="bold"'), ...bars].join('\n');
}

export function toChart(rows) {
  const panelHeight = PANEL.head + Object.keys(rows[0].results).length * PANEL.row + PANEL.gap;
  const [width, height] = [2 * PANEL.width + 20, TOP + Math.ceil(rows.length / 2) * panelHeight];
  const heading = 'Reading one field of every record: times as fast as JSON.parse';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2933">`,
    `<title>${heading}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    label(20, 28, heading, 'font-size="17" font-weight="bold"'),
    label(
      20,
      48,
      'The data is already in each binary format. Each panel has its own scale.',
      'fill="#52606d"',
    ),
    ...rows.map((row, i) => panel(row, 20 + (i % 2) * PANEL.width, TOP + Math.floor(i / 2) * panelHeight)),
    '</svg>\n',
  ].join('\n');
}
