import {expect} from 'chai';
import sinon from 'sinon';
import {createTabs, type Outcome} from 'snapback-router';
import {createRouter, stackOf} from './setup.js';

async function open() {
  const {router, history} = createRouter('/jobs');
  const route = router.$route({jobs: true, job: true, inbox: true, signIn: true});
  const tabs = createTabs(history, {jobs: '/jobs', inbox: '/inbox'});
  await router.$settled();
  await route.job.$push();
  return {router, history, route, tabs};
}

type App = Awaited<ReturnType<typeof open>>;

interface Case {
  call(app: App, hook: () => Promise<void>): Promise<Outcome>;
  addHook?(app: App, hook: () => Promise<void>): unknown;
  stack: string;
}

const CASES: Record<string, Case> = {
  'select() in a guard': {
    call: ({tabs}) => tabs.select('inbox'),
    addHook: ({route}, hook) => route.inbox.$guard(hook),
    stack: '/jobs /job [/inbox]',
  },
  '$signOut() in a loader': {
    call: ({router, route}) => router.$signOut({remove: route.job, to: route.signIn}),
    addHook: ({route}, hook) => route.signIn.$load(hook),
    stack: '/jobs [/sign-in]',
  },
  '$signOut() in run()': {
    call: ({router, route}, run) => router.$signOut({run, remove: route.job, to: route.signIn}),
    stack: '/jobs [/sign-in]',
  },
};

describe('a call that joins the one which waits for it', () => {
  let clock: sinon.SinonFakeTimers;
  beforeEach(() => (clock = sinon.useFakeTimers({toFake: ['setTimeout', 'clearTimeout']})));
  afterEach(() => clock.restore());

  it('is let go: $backTo() in a will hook', async () => {
    const {history, route} = await open();
    route.jobs.$willEnter(async () => {
      await route.jobs.$backTo();
    });
    const {status} = await route.jobs.$backTo();
    expect([status, stackOf(history)]).to.eql(['done', '[/jobs] /job']);
  });

  for (const [name, test] of Object.entries(CASES)) {
    for (const isLate of [false, true]) {
      it(`is let go: ${name}${isLate ? ', after an await' : ''}`, async () => {
        const app = await open();
        const statuses: string[] = [];
        async function hook(): Promise<void> {
          if (isLate) await Promise.resolve();
          statuses.push((await test.call(app, hook)).status);
        }
        test.addHook?.(app, hook);
        void test.call(app, hook).then(({status}) => statuses.push(status));
        await (isLate || !test.addHook ? clock.runAllAsync() : clock.tickAsync(10));
        expect([statuses, stackOf(app.history)]).to.eql([['superseded', 'done'], test.stack]);
      });
    }
  }
});
