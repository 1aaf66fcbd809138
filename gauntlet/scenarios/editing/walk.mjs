// Seeded random edits, each checked against a plain model of the stack.
import {backTo, expectLive, layer, removal} from '../../lib/editing-steps.mjs';
import {format, routeOf} from '../../lib/stack.mjs';
import {ALLOW, SLOW_ALLOW, SLOW_VETO, VETO, given, picker} from '../../lib/steps.mjs';

const NOTE = `engine.entryState(app.history, 'note')`;
/** Stays under the browser's cap, which the model knows nothing about. */
const LONGEST = 30;

const addressOf = ({ref, mask}) => mask ?? ref;
const at = (entries, index) => ({entries, index, layers: 0});
const pushed = ({entries, index}, entry) => at([...entries.slice(0, index + 1), entry], index + 1);
const changed = (model, change) => ({
  ...model,
  entries: model.entries.with(model.index, {...model.entries[model.index], ...change}),
});

/**
 * Each move says what to do and what the model becomes, or nothing if it is not possible now.
 * Guards are asked about those that are `judged`. Every ref is a name that no other entry has.
 */
const MOVES = {
  push: ({model, name}) => ({
    code: `app.push('/${name}')`,
    judged: true,
    next: pushed(model, {ref: `/${name}`}),
  }),

  mask: ({model, name}) => ({
    code: `app.history.push('/${name}', undefined, {mask: '/mask-${name}'})`,
    judged: true,
    next: pushed(model, {ref: `/${name}`, mask: `/mask-${name}`}),
  }),

  replace: ({model: {entries, index}, name}) => ({
    code: `app.replace('/${name}')`,
    judged: true,
    next: at(entries.with(index, {ref: `/${name}`}), index),
  }),

  go({model, pick}) {
    const {entries, index, layers} = model;
    const target = pick([...entries.keys()].filter(i => i !== index));
    if (target === undefined) return undefined;
    return {delta: target - index - layers, judged: true, next: at(entries, target)};
  },

  backTo({model: {entries, index}, pick}) {
    const target = pick([...entries.keys()].slice(0, index));
    if (target === undefined) return undefined;
    return {
      code: backTo(new RegExp(`^${entries[target].ref}$`)),
      judged: true,
      next: at(entries, target),
    };
  },

  remove({model: {entries, index}, pick, name}) {
    const removed = entries.filter(() => pick([true, false, false]));
    const kept = entries.filter(entry => !removed.includes(entry));
    if (removed.length === 0) return undefined;
    const to = kept.length === 0 || pick([true, false]) ? `/${name}` : undefined;
    const nearest = kept.findLastIndex(entry => entries.indexOf(entry) <= index);
    return {
      code: removal(new RegExp(`^(${removed.map(({ref}) => ref).join('|')})$`), to),
      judged: true,
      next: to ? pushed(at(kept, nearest), {ref: to}) : at(kept, Math.max(nearest, 0)),
      gone: new RegExp(`(${removed.map(addressOf).join('|')})\\b`),
    };
  },

  open: ({model: {entries, index, layers}}) => ({
    code: layer(`layer${layers}`),
    next: {entries: entries.slice(0, index + 1), index, layers: layers + 1},
  }),

  close({model, pick}) {
    const lowest = pick([...Array(model.layers).keys()]);
    if (lowest === undefined) return undefined;
    const way = pick([{code: `closers.layer${lowest}()`}, {delta: lowest - model.layers}]);
    return {...way, next: {...model, layers: lowest}};
  },

  note: ({model, name}) => ({code: `${NOTE}.set('${name}')`, next: changed(model, {note: name})}),

  reload: ({model}) => ({
    reloads: true,
    next: {
      ...changed(model, {ref: addressOf(model.entries[model.index]), mask: undefined}),
      layers: 0,
    },
  }),
};

/** Some moves are listed more than once, so that the stack grows and layers get closed. */
const NAMES = [...Object.keys(MOVES), 'push', 'push', 'push', 'go', 'open', 'close', 'close'];

function pickMove(context) {
  for (;;) {
    const kind = context.pick(NAMES);
    const move = MOVES[kind](context);
    if (move && move.next.entries.length + move.next.layers <= LONGEST) return {kind, ...move};
  }
}

async function expectModel(tab, {entries, index, layers}, gone) {
  const current = entries[index];
  const addresses = [...entries, ...Array(layers).fill(current)].map(addressOf);
  await expectLive(tab, format({entries: addresses, index: index + layers}), {
    snapshot: format({entries: entries.map(({ref}) => ref), index}),
    route: routeOf(current.ref),
    gone,
  });
  await tab.expectValue(`${NOTE}.get()`, current.note);
}

export default {
  async 'editing-walk'(tab, {seed, steps}) {
    const pick = picker(seed);
    let model = at([{ref: '/a'}, {ref: '/b'}, {ref: '/c'}], 2);
    await given(tab, '/a /b [/c]');

    for (let step = 1; step <= steps; step++) {
      const move = pickMove({model, pick, name: `s${step}`});
      const guard = pick([ALLOW, ALLOW, SLOW_ALLOW, SLOW_ALLOW, VETO, SLOW_VETO]);
      const isRefused = move.judged && guard.mode === 'veto';
      const before = (await tab.observe()).stack;
      try {
        await tab.guard(guard);
        if (move.reloads) await tab.reload();
        else await (move.code ? tab.click(move.code) : tab.go(move.delta));
        if (!isRefused) model = move.next;
        await expectModel(tab, model, isRefused ? undefined : move.gone);
      } catch (error) {
        const action = move.delta ?? (move.kind === 'open' ? '' : (move.code ?? ''));
        throw new Error(
          `step ${step}, on ${before} (${move.kind} ${action}, ${guard.mode}): ${error.message}`,
        );
      }
    }
  },
};
