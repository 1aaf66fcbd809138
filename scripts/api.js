// Usage: node scripts/api.js [--check]
// Writes the reports of the public API, or checks the API against the reports and the manual.
import {cpSync, readFileSync, rmSync} from 'node:fs';
import {join} from 'node:path';
import {parseArgs} from 'node:util';
import {findUndocumented, findUnlisted} from './api/documentation.js';
import {extractApi} from './api/extract.js';
import {ROOT} from './lib/project.js';
import {main, succeeds} from './lib/run.js';

const REPORTS = 'docs/api-reports';
const REFERENCE = 'docs/api.md';

/** The root exports what an app uses, or its declarations have to name, and no more. */
const MAX_ROOT_NAMES = 165;

await main(() => {
  const {values} = parseArgs({options: {check: {type: 'boolean'}}});
  const {reports, exports, problems} = extractApi();
  const items = Object.values(exports).flat();
  if (!values.check) {
    rmSync(join(ROOT, REPORTS), {recursive: true, force: true});
    cpSync(reports, join(ROOT, REPORTS), {recursive: true});
    console.log(`Wrote ${REPORTS}/`);
  } else if (!succeeds('git', ['--no-pager', 'diff', '--no-index', REPORTS, reports])) {
    problems.push(`The API differs from ${REPORTS}/. If that is meant, run: npm run api`);
  }

  const reference = readFileSync(join(ROOT, REFERENCE), 'utf8');
  problems.push(
    ...findUndocumented(items).map(name => `${name} has no doc comment.`),
    ...findUnlisted(items, reference).map(name => `${name} is missing from ${REFERENCE}.`),
  );
  // The root has all that the engine exports.
  const {size} = new Set([exports.router, exports.history].flat().map(item => item?.name));
  console.log(`The root exports ${size} names, of at most ${MAX_ROOT_NAMES}.`);
  if (size > MAX_ROOT_NAMES) problems.push('The root exports too many names.');
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log('Every export is documented, and as reported.');
});
