import type {Driver} from '../../../gauntlet/browsers/index.mjs';
import {Tab} from '../../../gauntlet/lib/tab.mjs';
import {PATIENCE} from '../../support/wait.js';
import type {Host} from '../adapters/tab.js';
import type {Subject} from './compare.js';
import type {Limits, Setup} from './program.js';

/** What each host gets wrong when it is alone, and so cannot be held to. */
export const LIMITS: Record<Host, Limits & Pick<Subject, 'adaptState'>> = {
  'react-router': {},
  tanstack: {
    // At a load it wipes a state that has no key, which the engine keeps.
    adaptState: state => (state.includes('order') ? `{key: 'edited', ...${state}}` : state),
    allows([name, ...args], {hash, start}) {
      // In hash mode it appends the page's query to the route's, `?` and all.
      const hasQuery = name === 'link' || args.some(arg => String(arg).includes('?'));
      if (hash && /\?.*#/.test(start) && hasQuery) return false;
      // It has heard of the write already, and would load the page a second time.
      return name !== 'announce';
    },
  },
  'vue-router': {
    // At each push it writes `history.state.current` over the address that it leaves, and the state
    // that it remembers over one that was cleared.
    adaptState: (state, path) => `{...${state}, current: ${JSON.stringify(path)}}`,
    allows: ([, , state]) => state !== 'empty' && state !== 'null',
  },
  angular: {},
};

/** The host's app in two tabs: alone, and on the engine. */
export function openSubjects(host: Host, browser: Driver, origin: string) {
  async function open(alone: boolean): Promise<Subject> {
    const page = await (await browser.newWindow()).newPage({navigationApi: true});
    const prepare = ({base, hash}: Setup): string =>
      `window.name = '${JSON.stringify({alone, hash, ...(base && {base, prefix: base})})}'`;
    return {tab: new Tab(page, origin, PATIENCE), prepare, adaptState: LIMITS[host].adaptState};
  }
  return Promise.all([open(true), open(false)]);
}
