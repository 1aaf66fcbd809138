import {execFile} from 'node:child_process';
import {promisify} from 'node:util';
import {expect} from 'chai';

const DOM = ['window', 'document', 'location', 'history', 'navigation', 'navigator', 'self'];
const STORAGE = ['sessionStorage', 'localStorage', 'addEventListener'];

/** The browser's globals that a fresh process reads while it imports `name`, and those it gains. */
async function globalsTouchedBy(name: string): Promise<unknown> {
  const script = `
    // The peers look for a DOM themselves, so they come first.
    await Promise.all(['mobx', 'mobx-react', 'react', 'react/jsx-runtime'].map(peer => import(peer)));
    const read = [];
    for (const name of ${JSON.stringify([...DOM, ...STORAGE])}) {
      Object.defineProperty(globalThis, name, {get: () => void read.push(name)});
    }
    const before = Reflect.ownKeys(globalThis);
    const exported = Object.keys(await import('${name}'));
    const added = Reflect.ownKeys(globalThis).filter(key => !before.includes(key)).map(String);
    console.log(JSON.stringify({read, added, loaded: exported.includes('BrowserHistory')}));`;
  const args = ['--import=tsx', '--input-type=module', '--eval', script];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

describe('importing on a server', () => {
  for (const name of ['snapback-router', 'snapback-router/history', 'snapback-router/react']) {
    it(`${name} touches no DOM and adds no global`, async () => {
      expect(await globalsTouchedBy(name)).to.eql({read: [], added: [], loaded: true});
    });
  }
});
