// The report as an SVG: a panel for each job, with a bar for each contender's geometric mean.
import { formatRatio } from '../../../lib/table.mjs';

const margin = 24;
const panelWidth = 440;
const labelWidth = 150;
const barWidth = 230;
const rowHeight = 21;
const panelHeading = 44;
const colours = { classwire: '#1d5fd1', interpreter: '#8fb4f0', other: '#b4bac2', ink: '#1f2328', faint: '#59636e' };
const labels = { interpreter: 'classwire, interpreted' };

/** Longer bars are broken off, or the slowest contender would squeeze all the others into a corner. */
const longestRatio = 5;

const escape = (content) => content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function text(x, y, content, { size = 12, bold = false, anchor = 'start', fill = colours.ink } = {}) {
  const style = `font-size="${size}" font-weight="${bold ? 700 : 400}" text-anchor="${anchor}" fill="${fill}"`;
  return `<text x="${x}" y="${y}" ${style}>${escape(content)}</text>`;
}

const lengthOf = (ratio) => ((Math.min(ratio, longestRatio) / longestRatio) * barWidth).toFixed(1);

function bar([name, ratio], index) {
  const y = panelHeading + index * rowHeight;
  const bold = name === 'classwire';
  const fill = colours[name] ?? colours.other;
  const cut = labelWidth + barWidth - 18;
  return [
    text(labelWidth - 8, y + 12, labels[name] ?? name, { anchor: 'end', bold }),
    `<rect x="${labelWidth}" y="${y}" width="${lengthOf(ratio)}" height="15" fill="${fill}"/>`,
    ratio > longestRatio ? `<path d="M${cut} ${y + 16}l6 -17h4l-6 17z" fill="#fff"/>` : '',
    text(labelWidth + Number(lengthOf(ratio)) + 6, y + 12, formatRatio(ratio), { bold }),
  ].join('');
}

const panel = ({ name, baselineLabel, means }) => [
  text(0, 14, name, { size: 14, bold: true }),
  text(0, 32, `${baselineLabel} = 1`, { fill: colours.faint }),
  ...Object.entries(means)
    .sort(([, a], [, b]) => a - b)
    .map(bar),
];

export function drawChart({ jobs, machine, workloads }) {
  const columns = [
    jobs.filter(({ baseline }) => baseline === 'native'),
    jobs.filter(({ baseline }) => baseline !== 'native'),
  ];
  const parts = [];
  let height = 0;
  columns
    .filter((column) => column.length > 0)
    .forEach((column, index) => {
      let y = 76;
      for (const job of column) {
        parts.push(`<g transform="translate(${margin + index * panelWidth} ${y})">`, ...panel(job), '</g>');
        y += panelHeading + Object.keys(job.means).length * rowHeight + 18;
      }
      height = Math.max(height, y);
    });

  const width = 2 * (margin + panelWidth);
  const method = `Geometric means over ${workloads.length} workloads. Node ${machine.node}, ${machine.cpu}.`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(margin, 34, 'Time per call: shorter is faster', { size: 18, bold: true }),
    text(margin, 54, method, { fill: colours.faint }),
    ...parts,
    '</svg>\n',
  ].join('\n');
}
