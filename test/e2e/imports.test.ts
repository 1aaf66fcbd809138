import {execFile} from 'node:child_process';
import {promisify} from 'node:util';
import {expect} from 'chai';

const DOM = ['window', 'document', 'location', 'history', 'navigation', 'navigator', 'self'];
const STORAGE = ['sessionStorage', 'localStorage', 'addEventListener'];

const PEERS = {
  'snapback-router': ['mobx'],
  'snapback-router/history': [],
  'snapback-router/history/react': ['react'],
  'snapback-router/devtools': [],
  'snapback-router/react': ['mobx', 'mobx-react', 'react', 'react/jsx-runtime'],
  'snapback-router/react-router': ['react-router'],
  'snapback-router/tanstack': ['@tanstack/history'],
  'snapback-router/vue-router': ['vue-router'],
  'snapback-router/angular': ['@angular/compiler', '@angular/router'],
};

/** The browser's globals that a fresh process reads while it imports `name`, and those it gains. */
async function globalsTouchedBy(name: string, peers: string[]): Promise<unknown> {
  const script = `
    // The peers look for a DOM themselves, so they come first.
    for (const peer of ${JSON.stringify(peers)}) await import(peer);
    const read = [];
    for (const name of ${JSON.stringify([...DOM, ...STORAGE])}) {
      Object.defineProperty(globalThis, name, {get: () => void read.push(name)});
    }
    const before = Reflect.ownKeys(globalThis);
    const exported = Object.keys(await import('${name}'));
    const added = Reflect.ownKeys(globalThis).filter(key => !before.includes(key)).map(String);
    console.log(JSON.stringify({read, added, loaded: exported.length > 0}));`;
  const args = ['--import=tsx', '--input-type=module', '--eval', script];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

describe('importing on a server', () => {
  for (const [name, peers] of Object.entries(PEERS)) {
    it(`${name} touches no DOM and adds no global`, async () => {
      expect(await globalsTouchedBy(name, peers)).to.eql({read: [], added: [], loaded: true});
    });
  }
});
