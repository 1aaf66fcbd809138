import {versionOf} from './project.mjs';

export function quantile(values, q) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * q;
  return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
}

export const median = values => quantile(values, 0.5);

/** How noisy a row is: interquartile range over median, and the number of samples. */
export function noise(values) {
  const spread = (quantile(values, 0.75) - quantile(values, 0.25)) / median(values);
  return {iqr: `${Math.round(spread * 100)}%`, samples: values.length};
}

export function format(value) {
  if (typeof value !== 'number') return value;
  return value >= 100
    ? Math.round(value).toLocaleString('en-US')
    : String(Number(value.toPrecision(3)));
}

/** Lower is better in every column. Neither `ours` nor the floor is a peer. */
export function bestPeer(rows, metric) {
  return rows
    .filter(row => row.lib !== 'ours' && row.lib !== 'floor')
    .sort((a, b) => a[metric] - b[metric])[0];
}

export function printTable({title, rows}, metric = Object.keys(rows[0])[1]) {
  const best = bestPeer(rows, metric);
  const columns = Object.keys(rows[0]).slice(1);
  const lines = [
    ['library', 'version', ...columns, 'vs best peer'],
    ...rows
      .toSorted((a, b) => a[metric] - b[metric])
      .map(row => [
        row.lib,
        versionOf(row.lib),
        ...columns.map(column => format(row[column])),
        best ? `${format(row[metric] / best[metric])}x` : '-',
      ]),
  ];
  const widths = lines[0].map((_, i) => Math.max(...lines.map(line => line[i].length)));
  console.log(title);
  for (const line of lines) {
    console.log(
      line.map((cell, i) => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '),
    );
  }
}
