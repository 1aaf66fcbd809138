import {expect} from 'chai';
import {MemoryHistory, type Outcome} from 'snapback-router/history';
import {expectFailed} from '../support/errors.js';
import {DONE} from './support/app.js';
import {numbered} from './support/stack.js';

describe('navigations that cause each other', () => {
  let history: MemoryHistory;
  let outcomes: Promise<Outcome>[];
  let serial = 0;
  const goOn = () => void outcomes.push(history.replace(`/${serial++}`));
  beforeEach(() => {
    history = new MemoryHistory();
    outcomes = [];
  });

  const loops: Record<string, () => unknown> = {
    'a listener': () => history.listen((_, {from}) => from && goOn()),
    'two listeners': () => [1, 2].map(() => history.listen((_, {from}) => from && goOn())),
    prepare: () => history.guard(() => ({prepare: goOn})),
    'deferred work': () =>
      history.guard(({outcome, asCause}) => void outcome.then(() => asCause(goOn))),
  };
  for (const [title, start] of Object.entries(loops)) {
    it(`end in redirect-loop, with no stack overflow, through ${title}`, async () => {
      start();
      goOn();
      for (let i = 0; i < outcomes.length; i++) await outcomes[i];
      const failed = (await Promise.all(outcomes)).filter(({status}) => status === 'failed');
      expect(failed).not.to.be.empty;
      for (const outcome of failed) expectFailed(outcome, 'redirect-loop');
      expect(outcomes.length).to.be.within(400, 3100);
      expect(history.pending).to.equal(undefined);
    }).timeout(60_000);
  }

  it('are heard in order by every listener, however long the chain', async () => {
    const heard: string[] = [];
    const refs = numbered(900);
    history.listen((_, {from}) => from && refs.length && history.replace(refs.shift()!));
    history.listen((_, {to}) => heard.push(to.ref));
    await history.push('/start');
    expect(heard).to.eql(['/', '/start', ...numbered(900)]);
  });

  it('meet no limit if each awaits the last', async () => {
    history.guard(async () => true);
    for (let i = 0; i < 1500; i++) expect(await history.replace(`/${i}`)).to.eql(DONE);
  });

  it('count redirects for each navigation, not for a run of them', async () => {
    history.guard(({to}) => (to.ref.endsWith('!') ? Promise.resolve() : {redirect: `${to.ref}!`}));
    for (let i = 0; i < 30; i++) outcomes.push(history.replace(`/?q=${i}`));
    expect(await outcomes.at(-1)).to.eql({status: 'redirected', ref: '/?q=29!'});
  });

  it('get through 5,000 guards', async () => {
    let asked = 0;
    for (let i = 0; i < 5000; i++) history.guard(() => ++asked > 0);
    expect([await history.push('/a'), asked]).to.eql([DONE, 5000]);
  });
});
