import {expect} from 'chai';
import {openLayer, type AskToLeaveOptions} from 'snapback-router/history';
import {until} from '../support/wait.js';
import {DONE, ONE_OF_EACH, VETOED, describeEach, type App} from './support/app.js';

/** Adds a leave dialog. The list grows by the answer function of each question. */
function addDialog(app: App, options?: AskToLeaveOptions): ((answer: boolean) => void)[] {
  const answers: ((answer: boolean) => void)[] = [];
  const show = () => new Promise<boolean>(resolve => answers.push(resolve));
  app.history.guard(
    ({from, to, askToLeave}) => !from || from.id === to.id || askToLeave(show, options),
  );
  return answers;
}

describeEach(ONE_OF_EACH, 'a question whether to leave', (given, setup) => {
  for (const [kind, options] of Object.entries({dialog: {dialog: true}, 'slow guard': {}})) {
    if (!setup.open && kind !== 'dialog') continue;

    it(`of a ${kind} has the tab on the page, and a further Back is the same question`, async () => {
      const app = await given('/a /b [/c]');
      const answers = addDialog(app, options);
      for (let press = 0; press < 3; press++) {
        await app.travel(-1);
        await until(() => app.actual, '/a /b [/c]');
      }
      expect([answers.length, app.history.pending?.to.ref]).to.eql([1, '/b']);
      expect(app.history.back()).to.equal(app.history.pendingOutcome);
      answers[0]!(true);
      await app.expect('/a [/b] /c');
      expect(app.heardRefs).to.eql(['/b']);
    });
  }

  it('stays open through a change of the query and a revalidation', async () => {
    const app = await given('/a [/form]');
    const answers = addDialog(app, {dialog: true});
    const back = app.history.back();
    expect(await app.history.replace('/form?step=2')).to.eql(DONE);
    expect(await app.history.revalidate()).to.eql(DONE);
    expect(answers).to.have.length(1);
    answers[0]!(true);
    expect(await back).to.eql(DONE);
    await app.expect('[/a] /form?step=2');
  });

  it('is put to the layers that a move would close, topmost first and once', async () => {
    const app = await given('/a /b [/c]');
    const asked: string[] = [];
    let mayClose = false;
    openLayer(app.history, {canClose: async () => (asked.push('lower'), mayClose)});
    openLayer(app.history, {canClose: () => void asked.push('upper')});
    app.history.guard(({to}) => to.ref !== '/x' || {redirect: '/y'});
    expect([await app.history.push('/x'), await app.history.go(-2)]).to.eql([VETOED, VETOED]);
    mayClose = true;
    asked.length = 0;
    await app.history.push('/x');
    expect(asked).to.eql(['upper', 'lower']);
    await app.expect('/a /b /c [/y]');
  });

  it('is put to a layer that opens while the next page loads', async () => {
    const app = await given('[/a]');
    const questions = app.hold();
    const push = app.history.push('/b');
    openLayer(app.history, {canClose: () => false});
    questions[0]!.answer();
    expect(await push).to.eql(VETOED);
  });

  it('is not put to a layer when the guards take its page away', async () => {
    const app = await given('[/me]');
    let isOpen = true;
    openLayer(app.history, {canClose: () => false, onClose: () => (isOpen = false)});
    app.history.guard(({to}) => to.ref !== '/me' || {redirect: '/sign-in'});
    await app.history.revalidate();
    expect([app.history.ref, isOpen]).to.eql(['/sign-in', false]);
  });

  it('of a layer ends when the app closes that layer', async () => {
    const app = await given('/a [/b]');
    const thinking = {canClose: () => new Promise<boolean>(() => {})};
    let close = openLayer(app.history, thinking);
    const back = app.history.back();
    await close();
    expect([await back, app.history.ref]).to.eql([DONE, '/b']);
    close = openLayer(app.history, thinking);
    const push = app.history.push('/c');
    void close();
    expect(await push).to.eql(DONE);
    await app.expect('/a /b [/c]');
  });

  if (!setup.open) return;

  it('has a reload open the page on show', async () => {
    const app = await given('/a [/form]');
    addDialog(app, {dialog: true});
    await app.travel(-1);
    await until(() => app.actual, '/a [/form]');
    await app.reload();
    await app.expect('/a [/form]');
  });
});
