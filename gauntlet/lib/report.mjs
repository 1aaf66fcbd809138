import {browserNamed} from '../browsers/index.mjs';
import {LIBRARIES} from './libraries.mjs';

/** @import {Result} from './play.mjs' */

/** @param {import('./plan.mjs').Trial} trial */
export function titleOf({set, name, app, conditions: {browser, navigationApi, seed}}) {
  const notes = [
    browser,
    ...(navigationApi ? [] : ['no Navigation API']),
    ...(name.endsWith('-walk') ? [`seed ${seed}`] : []),
  ];
  return `${app}: ${set}/${name} (${notes.join(', ')})`;
}

/** @param {Result} result */
export function lineOf(result) {
  const line = `${titleOf(result)}, ${result.seconds.toFixed(1)} s`;
  return result.failure ? `FAIL ${line}: ${result.failure}` : `pass ${line}`;
}

/**
 * The scores as a Markdown table, with a row for each app and a column for each browser.
 * @param {Result[]} results
 */
export function tableOf(results) {
  const played = new Set(results.map(({app}) => app));
  const apps = [...new Set([...Object.keys(LIBRARIES), ...played])].filter(app => played.has(app));
  const columns = [...new Set(results.map(columnOf))];

  /** @type {(app: string, column: string) => string} */
  function score(app, column) {
    const cell = results.filter(result => result.app === app && columnOf(result) === column);
    if (cell.length === 0) return 'not played';
    return `${cell.filter(({failure}) => !failure).length} of ${cell.length}`;
  }

  const header = ['Scenarios passed', ...columns];
  const rows = apps.map(app => [LIBRARIES[app] ?? app, ...columns.map(each => score(app, each))]);
  const widths = header.map((_, i) =>
    Math.max(...[header, ...rows].map(row => row[i]?.length ?? 0)),
  );
  return [header, widths.map(width => '-'.repeat(width)), ...rows]
    .map(row => `| ${row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join(' | ')} |`)
    .join('\n');
}

/** @param {Result} result */
function columnOf({conditions: {browser, navigationApi}}) {
  return `${browserNamed(browser).title}${navigationApi ? '' : ', no Navigation API'}`;
}
