import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {Visitor} from './visitor.js';

const NOTE = 'The valve is';

describe('the phone app', () => {
  const visitor = Visitor.forEachTest();
  beforeEach(() => visitor.page.setViewport({width: 390, height: 844}));

  const hasStack = (stack: string) => visitor.hasStack(stack.replace(/(^|[ []) ?\//g, '$1/phone/'));
  const scrollTop = () => visitor.page.$eval('main', main => Math.round(main.scrollTop));

  /** A page takes no taps while it slides. */
  const isStill = () =>
    until(() => visitor.page.evaluate(() => document.getAnimations().length), 0);

  async function tap(selector: string, heading?: string): Promise<void> {
    await isStill();
    await visitor.page.locator(selector).click();
    if (heading) await visitor.sees(heading);
  }
  const openRow = (ref: string, heading: string) => tap(`main a[href="/phone${ref}"]`, heading);
  const select = (label: string, heading = label) => tap(`nav ::-p-text(${label})`, heading);

  async function startNote(): Promise<void> {
    await visitor.open('/phone/', 'Jobs');
    await openRow('/jobs/62', 'Job 62');
    await tap('textarea');
    await visitor.page.keyboard.type(NOTE);
  }

  it('brings each tab back as it was left, with its note and scroll position, after a reload too', async () => {
    await startNote();
    await select('Inbox');
    await visitor.page.$eval('main', main => main.scrollTo(0, 500));
    await openRow('/inbox/13', 'Dispatch');
    await select('Me');
    await hasStack('/jobs /jobs/62 [/me]');

    await visitor.page.reload();
    await select('Inbox', 'Dispatch');
    await hasStack('/jobs /jobs/62 /inbox [/inbox/13]');
    await visitor.reads('nav [aria-current=true]', 'Inbox');
    await select('Inbox');
    await until(scrollTop, 500);
    await visitor.go(-1);
    await visitor.reads('textarea', NOTE);
    await visitor.reads('nav [aria-current=true]', 'Jobs');
  });

  it('lets Back close the sheet, and asks before a note is left behind', async () => {
    await startNote();
    await tap('[aria-haspopup]');
    await hasStack('/jobs /jobs/62 [/jobs/62]');
    await visitor.go(-1);
    await visitor.reads('dialog', null);
    await hasStack('/jobs [/jobs/62] /jobs/62');

    await visitor.go(-1);
    await visitor.reads('dialog:modal h2', 'Leave without saving?');
    await tap('::-p-text(Keep editing)');
    await visitor.reads('dialog', null);
    await visitor.reads('textarea', NOTE);
    await tap('.primary');
    await visitor.reads('form .list p', NOTE);
    await tap('button.back', 'Jobs');
  });

  it('names the page behind on its Back arrow, and slides by the kind of move', async () => {
    await visitor.open('/phone/inbox', 'Inbox');
    await visitor.page.evaluate(() => {
      const names: string[] = [];
      Object.assign(window, {names});
      addEventListener('animationstart', ({animationName}) => names.push(animationName));
    });
    await openRow('/inbox/1', 'Dispatch');
    await visitor.reads('button.back', 'Inbox');
    await openRow('/jobs/50', 'Job 50');
    await visitor.reads('button.back', 'Message');
    await visitor.reads('nav [aria-current=true]', 'Inbox');
    await tap('button.back', 'Dispatch');
    await select('Jobs');
    await until(
      () => visitor.page.evaluate('names.filter(name => /slide|fade-in/.test(name))'),
      ['slide-in', 'slide-in', 'slide-out', 'fade-in'],
    );
  });

  it('fetches the stock only when it is opened, also by a deep link', async () => {
    const chunks: string[] = [];
    visitor.page.on('request', request => /stock.*\.js/.test(request.url()) && chunks.push(''));
    await visitor.open('/phone/me', 'Me');
    expect(chunks).to.have.length(0);
    await openRow('/me/stock', 'Van stock');
    await openRow('/me/stock/1', 'Air filter');
    expect(chunks).to.have.length(1);

    await visitor.page.reload();
    await visitor.sees('Air filter');
    await visitor.reads('button.back', 'Van stock');
    await visitor.open('/phone/me/stock/999', 'Not found');
  });

  it("puts the way up behind a notification's page, once, and behind no other link", async () => {
    const parts = '/jobs/62/parts?from=notification';
    await visitor.open('/phone/me', 'Me');
    await visitor.open(
      await visitor.page.$eval('a[target]', link => link.getAttribute('href')!),
      'Parts',
    );
    await hasStack(`/me /jobs /jobs/62 [${parts}]`);
    await visitor.page.reload();
    await visitor.reads('button.back', 'Job');
    await tap('button.back', 'Job 62');
    await hasStack(`/me /jobs [/jobs/62] ${parts}`);

    await visitor.open('/phone/jobs/63', 'Job 63');
    await visitor.reads('button.back', null);
  });
});
