// Plain-text tables and the numbers in them.

/** Lines up rows of text under a heading row: the first `textColumns` to the left, the rest to the right. */
export function table(rows, textColumns = 1) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

export const formatRatio = (ratio) => ratio.toFixed(ratio < 10 ? 2 : 1);

export function formatTime(ms) {
  if (ms < 0.001) return `${(ms * 1e6).toFixed(0)} ns`;
  return ms < 1 ? `${(ms * 1e3).toFixed(1)} µs` : `${ms.toFixed(1)} ms`;
}
