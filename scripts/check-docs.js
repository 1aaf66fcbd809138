// Usage: node scripts/check-docs.js [part of a page's name]...
// Type-checks and runs the examples of the README and the manual.
import {checkTypes, writeExamples} from './docs/examples.js';
import {listPages, readPage} from './docs/pages.js';
import {runExamples} from './docs/run-examples.js';
import {compileTemporaryPackage} from './lib/compile.js';
import {main} from './lib/run.js';

await main(async () => {
  const filters = process.argv.slice(2);
  const pages = listPages()
    .filter(path => filters.length === 0 || filters.some(filter => path.includes(filter)))
    .map(readPage);
  const directory = compileTemporaryPackage();
  const examples = pages.flatMap(page => writeExamples(page, directory));
  const runnable = examples.filter(example => example.runs);
  if (pages.length === 0) throw new Error('No page has such a name.');

  const problems = [
    ...checkTypes(examples, directory),
    ...(await runExamples(runnable, directory)),
  ];
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log(
    `${pages.length} pages, ${examples.length} examples, ${runnable.length} of them run.`,
  );
});
