import {expect} from 'chai';
import {scrollTo} from './scenarios.js';
import type {Host, HostTab} from './tab.js';

const select = (name: string) =>
  `app.createTabs(app.history, {jobs: '/jobs', inbox: '/inbox'}).select('${name}')`;

export function tabs(tab: HostTab, host: Host): void {
  it("brings a tab back with the host's state and scroll position, also after a reload", async () => {
    await tab.open('/jobs [/job]');
    await scrollTo(tab, 300);
    await tab.run(select('inbox'));
    await tab.rests('/jobs /job [/inbox]');
    await tab.until('scrollY', 0);
    await tab.push('/mail', {order: 7});
    await scrollTo(tab, 700);

    await tab.rules({leave: 'refuse'});
    expect(await tab.run(select('jobs'))).to.eql({status: 'vetoed'});
    await tab.rules({});
    for (const [name, stack, top] of [
      ['jobs', '/jobs [/job]', 300],
      ['inbox', '/jobs /job /inbox [/mail]', 700],
      ['jobs', '/jobs [/job]', 300],
    ] as const) {
      await tab.run(select(name));
      await tab.rests(stack);
      await tab.until('scrollY', top);
    }

    await tab.reload();
    await tab.run(select('inbox'));
    await tab.rests('/jobs /job /inbox [/mail]');
    // Angular's scroller keeps its positions only in memory.
    await tab.until('[app.state().order, scrollY]', [7, host === 'angular' ? 0 : 700]);
    await tab.goes(-1, '/jobs /job [/inbox] /mail');
    expect(await tab.run('app.shown')).to.eql(['/job', '/mail', '/inbox']);
  });

  it('goes back to the parents that insertEntries() has put behind a deep link', async () => {
    await tab.open('[/parts]');
    await tab.rules({leave: 'refuse'});
    const outcome = await tab.run(`app.insertEntries(app.history, ['/jobs', '/job'])`);
    await tab.rests('/jobs /job [/parts]');
    expect([outcome, await tab.run('app.asked')]).to.eql([{status: 'done'}, []]);
    await tab.asks(-1);
    await tab.rests('/jobs /job [/parts]');
    await tab.rules({});
    await tab.start('app.go(-1)');
    await tab.rests('/jobs [/job] /parts');
    expect(await tab.run('app.shown')).to.eql(['/parts', '/job']);
  });
}
