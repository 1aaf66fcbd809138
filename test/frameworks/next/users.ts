import {expect} from 'chai';
import type {App} from '../support/app.js';
import {visit} from '../support/steps.js';
import type {Tab} from '../support/tab.js';

/** Holds every answer of the server until `finishLoading()`, and counts them. */
const SLOW_SERVER = `{
  const {fetch} = window;
  const finished = new Promise(resolve => (window.finishLoading = resolve));
  window.fetch = async (...args) => ((window.isLoading = true), await finished, fetch(...args));
}`;

const signIn = (user: string) =>
  `(document.cookie = 'user=${user};path=/', app.setUser(app.history, '${user}'))`;

export function describeUsers(app: App): void {
  describe('another user', () => {
    async function visitAsAda(): Promise<Tab> {
      const tab = await visit(app);
      await tab.act(signIn('ada'));
      await tab.click('to-account');
      await tab.until(tab.value('user'), 'ada');
      return tab;
    }

    /** Ada has left her page, and `calls` gets each name that the tab shows from now on. */
    async function leaveAsAda(): Promise<Tab> {
      const tab = await visitAsAda();
      await tab.click('to-other');
      await tab.expect('/ /account [/other]');
      await tab.act(
        `new MutationObserver(() => calls.push(${tab.value('user')}))
          .observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true})`,
      );
      return tab;
    }

    async function expectOnlyBob(tab: Tab, stack: string): Promise<void> {
      await tab.expect(stack);
      await tab.until(tab.value('user'), 'bob');
      expect(await tab.run('calls'))
        .to.include('bob')
        .and.not.to.include('ada');
    }

    it('gets the page on show from the server again', async () => {
      const tab = await visitAsAda();
      await tab.act(signIn('bob'));
      await tab.until(tab.value('user'), 'bob');
      await tab.expect('/ [/account]');
    });

    it("does not get the last one's page with a Back at once", async () => {
      const tab = await leaveAsAda();
      await tab.act(`${signIn('bob')}, app.router.back()`);
      await expectOnlyBob(tab, '/ [/account] /other');
    });

    it("does not get the last one's page with a Back while the server is slow", async () => {
      const tab = await leaveAsAda();
      await tab.run(SLOW_SERVER);
      await tab.act(signIn('bob'));
      await tab.until('window.isLoading', true);
      await tab.go(-1);
      await tab.until('app.history.index', 1);
      await tab.act('finishLoading()');
      await expectOnlyBob(tab, '/ [/account] /other');
    });

    it("does not get the last one's page after a link has cut in", async () => {
      const tab = await leaveAsAda();
      await tab.run(SLOW_SERVER);
      await tab.act(signIn('bob'));
      await tab.until('window.isLoading', true);
      await tab.click('to-list');
      await tab.act('finishLoading()');
      await tab.expect('/ /account /other [/list]');
      await tab.page.waitForNetworkIdle();
      await tab.go(-2);
      await expectOnlyBob(tab, '/ [/account] /other /list');
    });

    it('is not asked of the server while the user stays the same', async () => {
      const tab = await leaveAsAda();
      await tab.run(SLOW_SERVER);
      await tab.act(`app.setUser(app.history, undefined), app.setUser(app.history, 'ada')`);
      await tab.go(-1);
      await tab.until(tab.value('user'), 'ada');
    });

    const LEAVINGS = {
      'a push': [`app.router.push('/list')`, '/ /account [/list]'],
      'a removal': [
        `app.removeEntries(app.history, ({ref}) => ref.startsWith('/account'), {to: '/list'})`,
        '/ [/list]',
      ],
    } as const;
    for (const [name, [leave, stack]] of Object.entries(LEAVINGS)) {
      it(`comes after a sign-out with ${name}, which ends where it was asked to`, async () => {
        const tab = await visitAsAda();
        await tab.act(`document.cookie = 'user=;path=/', app.forgetUser(app.history), ${leave}`);
        await tab.page.waitForNetworkIdle();
        await tab.expect(stack);
      });
    }
  });
}
