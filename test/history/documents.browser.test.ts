import {expect} from 'chai';
import {BrowserHistory} from 'snapback-router/history';
import {openPopup} from '../support/popup.js';
import {once} from '../support/wait.js';
import {DONE} from './support/app.js';

describe('hash mode', () => {
  const frames: Record<string, () => object> = {
    'about:srcdoc': () => ({srcdoc: '<p>'}),
    'about:blank': () => ({src: 'about:blank'}),
    'a blob': () => ({src: URL.createObjectURL(new Blob(['<p>'], {type: 'text/html'}))}),
  };
  for (const [title, attributes] of Object.entries(frames)) {
    it(`writes and reads its hrefs in ${title}`, async () => {
      const popup = await openPopup();
      try {
        const frame = Object.assign(popup.document.createElement('iframe'), attributes());
        const loaded = once(frame, 'load');
        popup.document.body.append(frame);
        await loaded;
        const window = frame.contentWindow!;
        const wanted = `${window.location.href}#/orders`;
        const history = new BrowserHistory({window, hash: true});
        popup.cleanups.push(() => history.dispose());
        expect(history.getHRefByRef('/orders')).to.equal(wanted);
        expect(await history.navigate(wanted)).to.eql(DONE);
        expect([window.location.href, history.ref]).to.eql([wanted, '/orders']);
      } finally {
        popup.close();
      }
    });
  }
});
