import {expect} from 'chai';
import {attempt, shrink, type Program} from '../../support/seeds/shrink.js';

describe('shrinking a program', () => {
  it('keeps only the steps that its failure needs, and slips into no other failure', async () => {
    async function run({steps}: Program): Promise<void> {
      const text = steps.map(([name]) => name).join('');
      if (/c.*h.*q/.test(text)) throw new Error(`Three steps: ${text}`);
      if (text.includes('h')) throw new Error(`One step: ${text}`);
    }
    const steps = Array.from('abcdefghijklmnopqrstu', name => [name] as const);
    const {error} = await shrink(run, (await attempt(run, {setup: {}, steps}))!);
    expect(error.message).to.equal('Three steps: chq');
  });
});
