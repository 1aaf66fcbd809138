import {expect} from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import {BrowserHistory} from 'snapback-router/history';
import {SimulatedTab, WEBKIT} from './support/simulated-tab.js';

interface Stack {
  entries: string[];
  index: number;
}

type Step = {type: 'go'; index: number} | {type: 'push' | 'replace'; entry: string};

const stackOf = (minLength: number) =>
  fc
    .record({refs: fc.array(fc.constantFrom('/a', '/b'), {minLength, maxLength: 5}), at: fc.nat()})
    .map(({refs, at}) => ({
      entries: refs,
      index: at % refs.length,
    }));

function apply({entries, index}: Stack, step: Step): Stack {
  if (step.type === 'go') {
    return {entries, index: step.index};
  }
  return step.type === 'push'
    ? {entries: [...entries.slice(0, index + 1), step.entry], index: index + 1}
    : {entries: entries.map((entry, i) => (i === index ? step.entry : entry)), index};
}

/** The length of the shortest way, by trying every step breadth first. */
function search(actual: Stack, wanted: Stack): number {
  const keyOf = (stack: Stack): string => JSON.stringify([stack.entries, stack.index]);
  const seen = new Set([keyOf(actual)]);
  let frontier = [actual];
  let depth = 0;
  for (; !seen.has(keyOf(wanted)); depth++) {
    frontier = frontier
      .flatMap(stack => {
        const {entries, index} = stack;
        const steps: Step[] = entries.flatMap((_, i) =>
          i === index ? [] : {type: 'go', index: i},
        );
        // Writing anything but what belongs at a position cannot help.
        const [here, next] = wanted.entries.slice(index);
        if (here) steps.push({type: 'replace', entry: here});
        if (next) steps.push({type: 'push', entry: next});
        return steps.map(step => apply(stack, step));
      })
      .filter(stack => !seen.has(keyOf(stack)) && seen.add(keyOf(stack)));
  }
  return depth;
}

describe('the way of a restore', () => {
  let clock: sinon.SinonFakeTimers;
  beforeEach(() => (clock = sinon.useFakeTimers({toFake: ['setTimeout', 'clearTimeout']})));
  afterEach(() => clock.restore());

  /** The stack that the tab ends with, and how many calls changed it on the way. */
  async function restore(actual: Stack, wanted: Stack): Promise<[Stack, number]> {
    const tab = new SimulatedTab(actual.entries[0]!, WEBKIT);
    const history = new BrowserHistory({window: tab.window});
    for (const ref of actual.entries.slice(1)) void history.push(ref, undefined, {literal: true});
    void history.go(actual.index - history.index);
    await clock.runAllAsync();

    const {entries} = history.snapshot;
    const ids = wanted.entries.map((_, i) => entries[i]?.id ?? i);
    const {location, history: calls} = tab.window;
    const replaceState = calls.replaceState.bind(calls);
    let replaces = 0;
    calls.replaceState = (state, unused, url) => {
      if (url && url !== location.href) replaces++;
      replaceState(state, unused, url);
    };
    tab.calls.length = 0;
    void history.restore({
      entries: wanted.entries.map((ref, i) => ({id: ids[i]!, ref, data: undefined})),
      active: ids[wanted.index]!,
    });
    await clock.runAllAsync();
    history.dispose();

    const end = tab.read();
    const stack = {...end, entries: end.entries.map(url => new URL(url).pathname)};
    return [stack, replaces + tab.calls.filter(call => call !== 'replace').length];
  }

  it('has as few steps as any way to the wanted stack', async () => {
    const property = fc.asyncProperty(stackOf(1), stackOf(2), async (actual, wanted) => {
      expect(await restore(actual, wanted)).to.eql([wanted, search(actual, wanted)]);
    });
    await fc.assert(property, {seed: 1, numRuns: 500});
  });
});
