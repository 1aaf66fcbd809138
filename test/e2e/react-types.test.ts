import {spawnSync} from 'node:child_process';
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect} from 'chai';
import {COMPILERS, compileTemporaryPackage} from '../../scripts/lib/compile.js';
import {copyInto} from '../../scripts/lib/project.js';

/** Each wrong link, and what the first line of its error must say. */
const MISTAKES: [string, RegExp][] = [
  ["<Link to={route.orders.id} params={{id: '7'}} />", /"id", number/],
  ["<NavLink to={route.orders} params={{page: 'two'}} />", /"page", number/],
  ['<Link to={route.orders.id} params={{id: 7, idd: 7}} />', /'idd' does not exist/],
  ['<Link to={sidebar.cart} params={{id: 7}} />', /'id' does not exist/],
  ['<Link to={strict.teams.team.member} params={{member: 1}} />', /'team' is missing/],
  ['<Link to={strict.teams.team} />', /'params' is missing.*team: string/],
  ["<Button to={route.orders.id} params={{id: '7'}} />", /"id", number/],
];
const HEAD = [
  "import {Link, NavLink, createLink} from 'snapback-router/react';",
  "import {route, sidebar, strict} from './test/types/app.js';",
  "const Button = createLink('button');",
];

describe('the built snapback-router/react', () => {
  let cwd: string;

  before(() => {
    cwd = compileTemporaryPackage();
    copyInto(['test/types'], cwd);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      jsx: 'react-jsx',
      types: [],
    };
    const lines = [...HEAD, ...MISTAKES.map(([link]) => `${link};`)];
    writeFileSync(join(cwd, 'app.tsx'), lines.join('\n'));
    writeFileSync(
      join(cwd, 'tsconfig.json'),
      JSON.stringify({compilerOptions, files: ['app.tsx']}),
    );
  });

  it("starts with 'use client', so that a server component may import it", () => {
    expect(readFileSync(join(cwd, 'dist/react/index.js'), 'utf8')).to.match(/^.use client.;/);
  });

  for (const [version, compiler] of Object.entries(COMPILERS)) {
    it(`names a link's wrong parameter in a short error, under TypeScript ${version}`, () => {
      const args = [compiler, '--pretty', 'false'];
      const {stdout} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8'});
      const errors = stdout.trim().split(/\n(?=\S)/);
      expect(errors, stdout).to.have.length(MISTAKES.length);
      MISTAKES.forEach(([link, expected], i) => {
        expect(errors[i]!.split('\n')[0], link).to.match(expected);
        expect(errors[i]!.length, link).to.be.below(450);
      });
    });
  }
});
