import {expect} from 'chai';
import {interceptLinks} from 'snapback-router/history';
import {until} from '../../support/wait.js';
import {TALL, block, popup, scroll, show, start, useTallPage, y} from './support/tall-page.js';

describe('restoreScroll, for fragments', () => {
  useTallPage();

  const find = (selector: string) => popup.document.querySelector<HTMLElement>(selector)!;

  it('passes over a hidden page that has the same id, until the real one shows', async () => {
    const history = start();
    const hidden = '<div hidden><details><p id="faq">Old</p></details></div>';
    show(hidden + block(3000));
    await history.push('/b#faq');
    await popup.frames();
    show(hidden + block(2500) + block(2000, 'faq'));
    await until(y, 2500);
    expect(find('details').hasAttribute('open')).to.equal(false);
  });

  it('reveals what is hidden until found, and tells its widget first', async () => {
    show(`${block(2000)}<div id="fold" hidden="until-found">${block(2000, 'answer')}</div>`);
    const heard: unknown[] = [];
    popup.document.addEventListener('beforematch', () => heard.push(find('#fold').hidden));
    await start().push('/a#answer');
    expect([heard, find('#fold').hidden, y()]).to.eql([['until-found'], false, 2000]);
  });

  it("opens the <details> of a component's shadow root, but none for its own summary", async () => {
    show('<div id="host"><p id="in">In</p></div><details><summary id="own"></summary></details>');
    const root = find('#host').attachShadow({mode: 'open'});
    root.innerHTML = '<details><slot></slot></details>';
    const history = start();
    await history.push('/a#in');
    await history.push('/a#own');
    const isOpen = (parent: ParentNode) => parent.querySelector('details')!.open;
    expect([isOpen(root), isOpen(popup.document)]).to.eql([true, false]);
  });

  it('decodes a name that has a stray %', async () => {
    show(block(1000) + block(2000, '50%-off café+'));
    await start().push('/b#50%-off café+');
    expect(y()).to.equal(1000);
  });

  for (const [hash, expected] of [
    ['#one:~:text=missing', 'one'],
    ['#one:~:text=Green%20tea', 'first'],
    ['#:~:text=missing&text=no-,green%20tea', 'second'],
    ['#:~:text=green,-tea%20left', 'second'],
  ]) {
    it(`finds the text or the name of ${hash}`, async () => {
      show(`${TALL}<p id="first">Green <b>tea</b></p>${block(2000)}
        <p id="second">No green tea left</p>${block(2000)}<script type="text">missing</script>`);
      await start().push(`/b${hash}`);
      const {top} = find(`#${expected}`).getBoundingClientRect();
      expect(top).to.be.within(0, popup.window.innerHeight);
    });
  }

  for (const [from, href] of [
    ['/a#one', '/tab/a'],
    ['/a', '/tab/a'],
    ['/a#one', '#'],
    ['/a', '#'],
    ['/a#one', '#top'],
  ] as const) {
    it(`goes to the top for a link from ${from} to ${href}`, async () => {
      const history = start();
      popup.cleanups.push(interceptLinks(history));
      show(`${TALL}<a href="${href}">Up</a>`);
      await history.replace(from);
      scroll(1500);
      await popup.frames();
      find('a').click();
      await until(y, 0);
      await popup.frames();
      expect(y()).to.equal(0);
    });
  }

  it('stays for a replace that clears the fragment, and for a link that acts as a button', async () => {
    const history = start();
    show(`${TALL}<a href="#" onclick="return false">Save</a>`);
    await history.push('/a#one');
    await history.replace('/a');
    find('a').click();
    await history.replace('/a', {saved: true});
    expect(y()).to.equal(1000);
  });
});
