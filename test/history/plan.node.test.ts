import {expect} from 'chai';
import fc from 'fast-check';
import {planSteps, type HistoryEntry, type Layout, type Step} from 'snapback-router/history';

type Stack = Layout<HistoryEntry>;

const stackOf = (minLength: number) =>
  fc
    .record({refs: fc.array(fc.constantFrom('/a', '/b'), {minLength, maxLength: 5}), at: fc.nat()})
    .map(({refs, at}) => ({
      entries: refs.map((ref, id) => ({id, ref, data: undefined})),
      index: at % refs.length,
    }));

function apply({entries, index}: Stack, step: Step<HistoryEntry>): Stack {
  if (step.type === 'go') {
    expect(step.index)
      .to.be.within(0, entries.length - 1)
      .and.not.equal(index);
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
        const steps: Step<HistoryEntry>[] = entries.flatMap((_, i) =>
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

describe('planSteps()', () => {
  const options = {seed: 1, numRuns: 1500};

  it('reaches the wanted stack in as few steps as any way does', () => {
    const property = fc.property(stackOf(1), stackOf(2), (actual, wanted) => {
      const steps = planSteps(actual, wanted);
      expect(steps.reduce(apply, actual)).to.eql(wanted);
      expect(steps).to.have.length(search(actual, wanted));
    });
    fc.assert(property, options);
  });

  it('gently pushes only to add or drop entries', () => {
    const property = fc.property(stackOf(1), stackOf(2), (actual, wanted) => {
      const steps = planSteps(actual, wanted, true);
      const growth = wanted.entries.length - actual.entries.length;
      expect(steps.reduce(apply, actual)).to.eql(wanted);
      expect(steps.filter(step => step.type === 'push')).to.have.length(growth < 0 ? 1 : growth);
    });
    fc.assert(property, options);
  });

  it('travels where a push would be as short', () => {
    const entries = ['/a', '/b'].map((ref, id) => ({id, ref, data: undefined}));
    expect(planSteps({entries, index: 0}, {entries, index: 1})).to.eql([{type: 'go', index: 1}]);
  });

  it('leaves the others ahead of a lone entry', () => {
    const entries = ['/a', '/b', '/c'].map((ref, id) => ({id, ref, data: undefined}));
    expect(planSteps({entries, index: 1}, {entries: entries.slice(2), index: 0})).to.eql([
      {type: 'go', index: 0},
      {type: 'replace', entry: entries[2]},
    ]);
  });
});
