// Seeded random moves, each checked against an array and an index.
import {format} from '../../lib/stack.mjs';
import {ALLOW, SLOW_ALLOW, SLOW_VETO, VETO, given, picker, refused} from '../../lib/steps.mjs';

const GUARDS = {allow: ALLOW, 'slow allow': SLOW_ALLOW, veto: VETO, 'slow veto': SLOW_VETO};
const MOVES = ['push', 'push', 'push', 'replace', 'step', 'step', 'step', 'jump', 'jump', 'reload'];
/** Stays under the browser's cap, which the model knows nothing about. */
const LONGEST = 40;

/** Picks a move and says what the history would be if it were allowed. */
function plan(tab, pick, {entries, index}, path) {
  const move = pick(MOVES);
  if (move === 'reload') return {label: move, act: () => tab.reload(), next: {entries, index}};
  if (move === 'push' && index + 1 < LONGEST) {
    const next = {entries: [...entries.slice(0, index + 1), path], index: index + 1};
    return {label: `push ${path}`, act: () => tab.push(path), next};
  }
  if (move === 'push' || move === 'replace') {
    const next = {entries: entries.with(index, path), index};
    return {label: `replace ${path}`, act: () => tab.replace(path), next};
  }
  const reach = move === 'step' ? 1 : LONGEST;
  const delta = pick(entries.map((_, i) => i - index).filter(d => d !== 0 && Math.abs(d) <= reach));
  return {label: `go ${delta}`, act: () => tab.go(delta), next: {entries, index: index + delta}};
}

export default {
  async 'random-walk'(tab, {seed, steps}) {
    const pick = picker(seed);
    let model = {entries: ['/a', '/b', '/c', '/d'], index: 3};
    await given(tab, format(model));

    for (let step = 1; step <= steps; step++) {
      const {label, act, next} = plan(tab, pick, model, `/s${step}`);
      const verdict = label === 'reload' ? 'allow' : pick(Object.keys(GUARDS));
      try {
        if (verdict.endsWith('veto')) {
          await refused(tab, GUARDS[verdict], act, format(model));
        } else {
          await tab.guard(GUARDS[verdict]);
          await act();
          await tab.expect(format((model = next)));
          await tab.guard(ALLOW);
        }
      } catch (error) {
        throw new Error(`step ${step} (${label}, ${verdict}): ${error.message}`);
      }
    }
  },
};
