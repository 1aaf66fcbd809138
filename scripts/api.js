// Usage: node scripts/api.js [--check]
// Writes the report of the public API, or checks the API against the report and the manual.
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {parseArgs} from 'node:util';
import {readApi} from './docs/public-api.js';
import {compileTemporaryPackage} from './lib/compile.js';
import {ROOT} from './lib/project.js';
import {main, succeeds} from './lib/run.js';

const REPORT = 'docs/api-report.txt';
const REFERENCE = 'docs/api.md';

await main(() => {
  const {values} = parseArgs({options: {check: {type: 'boolean'}}});
  const directory = compileTemporaryPackage();
  const {report, names, undocumented} = readApi(directory);
  if (!values.check) {
    writeFileSync(join(ROOT, REPORT), report);
    return console.log(`Wrote ${REPORT}`);
  }

  const reference = readFileSync(join(ROOT, REFERENCE), 'utf8');
  const problems = [
    ...undocumented.map(name => `${name} has no doc comment.`),
    ...names
      .filter(name => !new RegExp(`\`(new |<)?${name}\\b`).test(reference))
      .map(name => `${name} is missing from ${REFERENCE}.`),
  ];
  const fresh = join(directory, 'api-report.txt');
  writeFileSync(fresh, report);
  if (!succeeds('git', ['--no-pager', 'diff', '--no-index', REPORT, fresh])) {
    problems.push(`The API differs from ${REPORT}. If that is meant, run: npm run api`);
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log(`${names.length} exports are documented, and as reported.`);
});
