import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {
  TALL,
  leaveScrolled,
  popup,
  scroll,
  show,
  start,
  useTallPage,
  y,
} from './support/tall-page.js';

describe('restoreScroll, beside guards', () => {
  useTallPage();

  for (const api of ['with', 'without']) {
    describe(`${api} the Navigation API`, () => {
      if (api === 'without') beforeEach(() => popup.hideNavigationAPI());

      for (const [first, second] of [
        ['/a', '/b'],
        ['/a#one', '/b'],
        ['/a#one', '/a'],
        ['/a', '/b#one'],
      ] as const) {
        it(`never moves for a refused Back from ${second} to ${first}`, async () => {
          const history = popup.createHistory();
          let answer: ((verdict: boolean) => void) | undefined;
          history.guard(({delta}) => delta >= 0 || new Promise(resolve => (answer = resolve)));
          await start(history).replace(first);
          scroll(1500);
          await history.push(second);
          scroll(600);
          await popup.frames();
          const seen = new Set<number>();
          popup.window.addEventListener('scroll', () => seen.add(y()));

          popup.window.history.back();
          await until(() => !!answer, true);
          await popup.frames();
          answer!(false);
          await until(() => popup.window.location.href.endsWith(second), true);
          await popup.frames();
          expect([...seen.add(y())]).to.eql([600]);
        });
      }

      it('stays for a held Back to an entry that the browser restores by itself', async () => {
        const history = popup.createHistory();
        scroll(1500);
        await history.push('/b');
        popup.window.history.back();
        await until(() => history.ref, '/a');
        await history.forward();
        // The browser restores the position of that entry only after the commit.
        await popup.frames();
        start(history);
        scroll(600);
        let answer: ((verdict: boolean) => void) | undefined;
        history.guard(request => request.askToLeave(() => new Promise(done => (answer = done))));
        popup.window.history.back();
        await until(() => !!answer, true);
        await popup.frames();
        expect(y()).to.equal(600);
        answer!(false);
        await until(() => popup.window.location.pathname, '/tab/b');
        await popup.frames();
        expect(y()).to.equal(600);
      });

      it('stays while a dialog holds Back, also where the user scrolls meanwhile', async () => {
        const history = popup.createHistory();
        let answer: ((verdict: boolean) => void) | undefined;
        const ask = () => new Promise<boolean>(resolve => (answer = resolve));
        history.guard(request => request.delta >= 0 || request.askToLeave(ask, {dialog: true}));
        start(history);
        scroll(1500);
        await history.push('/b#one');
        scroll(600);
        await popup.frames();
        for (const top of [600, 800]) {
          scroll(top);
          await popup.travel(-1);
          await until(() => popup.window.location.pathname, '/tab/b');
          await popup.frames();
          expect(y()).to.equal(top);
        }
        answer!(true);
        await until(() => `${history.ref} ${y()}`, '/a 1500');
        await history.forward();
        expect(y()).to.equal(800);
      });

      it("stays for a script's own write under another router", async () => {
        const history = start();
        history.mirrorData();
        scroll(600);
        popup.window.history.pushState(null, '', '/tab/b');
        popup.window.dispatchEvent(new PopStateEvent('popstate'));
        await until(() => history.ref, '/b');
        expect(y()).to.equal(600);
      });

      it('follows a plain anchor only if it is allowed, and returns from it', async () => {
        const history = start();
        show(`${TALL}<a href="#one">One</a>`);
        const allow = history.guard(() => false);
        scroll(300);
        popup.document.querySelector('a')!.click();
        await popup.frames();
        await until(() => popup.window.location.hash, '');
        expect(y()).to.equal(300);

        allow();
        scroll(400);
        popup.document.querySelector('a')!.click();
        await until(() => `${history.ref} ${y()}`, '/a#one 1000');
        await history.back();
        await until(y, 400);
      });

      it('survives a reload and revalidate(), for the other entries too', async () => {
        await leaveScrolled();
        show(TALL);
        scroll(800);
        await popup.reload();
        if (api === 'without') popup.hideNavigationAPI();
        const history = start();
        await history.revalidate();
        show(TALL);
        await until(y, 800);
        await history.back();
        await until(y, 1500);
      });
    });
  }

  describe('with traversalsOnly', () => {
    const startForHost = () => start(undefined, {traversalsOnly: true});

    it('leaves pushes, replaces and their fragments to the host, and returns on Back', async () => {
      const history = startForHost();
      scroll(1500);
      await history.push('/b#one');
      await history.replace('/c');
      await popup.frames();
      expect(y()).to.equal(1500);
      scroll(300);
      await history.back();
      expect(y()).to.equal(1500);
      await history.forward();
      expect(y()).to.equal(300);
    });

    it('knows the position when the host writes only after it has rendered', async () => {
      const history = startForHost();
      scroll(1500);
      await popup.frames();
      show('');
      await history.push('/b', undefined, {skipGuards: true});
      await history.back();
      await history.replace('/a', {tree: 1}, {skipGuards: true});
      show(TALL);
      await until(y, 1500);
    });

    it('follows a plain anchor that a slow guard has allowed', async () => {
      const history = startForHost();
      history.guard(() => popup.frames());
      show(`${TALL}<a href="#one">One</a>`);
      popup.document.querySelector('a')!.click();
      await until(() => `${history.ref} ${y()}`, '/a#one 1000');
    });
  });
});
