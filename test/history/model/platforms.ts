import sinon from 'sinon';
import {openPopup, type Popup} from '../../support/popup.js';
import {eventually, sleep} from '../../support/wait.js';
import {CHROMIUM, SimulatedTab} from '../support/simulated-tab.js';
import type {Program} from './program.js';
import {run} from './run.js';
import type {Platform} from './world.js';

export async function runSimulated(program: Program): Promise<void> {
  // The default sandbox would keep every clock of a long run.
  const clock = sinon.createSandbox().useFakeTimers({
    now: 1e12,
    toFake: ['setTimeout', 'clearTimeout', 'Date'],
    loopLimit: 5000,
  });
  async function wait(ms: number): Promise<void> {
    await clock.tickAsync(ms);
  }
  const platform: Platform = {
    open: async (url, {navigationApi}) =>
      new SimulatedTab(url, {...CHROMIUM, writes: Infinity}, navigationApi),
    patience: 3,
    wait,
    async waitFor() {
      await clock.runAllAsync();
      // A rate limit ends with no timer, and so does the wait for a journey that was overtaken.
      await wait(3000);
    },
    async reload(tab, ms, onGone) {
      (tab as SimulatedTab).startReload();
      if (ms) await wait(ms);
      tab.window.addEventListener('pagehide', () => void onGone());
      await tab.reload();
      await wait(5);
    },
  };
  try {
    await run(platform, program);
  } finally {
    clock.restore();
  }
}

const REAL: Platform = {
  open: (url, {navigationApi}) => openPopup(url, navigationApi),
  patience: 1000,
  wait: sleep,
  async waitFor(isQuiet) {
    const stays = async () => {
      for (const pause of [0, 20, 40])
        if (!(await sleep(pause).then(isQuiet))) throw new Error('Not yet.');
    };
    // The checks that follow say what is amiss.
    await eventually(stays, 20_000).catch(() => {});
  },
  async reload(tab, _ms, onGone) {
    const popup = tab as Popup;
    // If the tab travels or is written to while a reload is on its way, Chromium 156 loads the old
    // address into the new entry. No page can help that, so the app goes before the reload starts.
    popup.window.dispatchEvent(new Event('beforeunload'));
    popup.window.dispatchEvent(new Event('pagehide'));
    await onGone();
    await popup.reload();
  },
};

export function runInPopup(program: Program): Promise<void> {
  return run(REAL, program);
}
