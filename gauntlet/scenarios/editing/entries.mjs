// What an entry can carry: another address, and state of its own.
import {expectLive, expectOutcome, expectSnapshot, removal} from '../../lib/editing-steps.mjs';
import {RATE_LIMIT, SLOW_VETO, given, thenGoes} from '../../lib/steps.mjs';

const OPEN_PHOTO = `app.history.push('/gallery?photo=7', undefined, {mask: '/photo-7'})`;
const IN_GALLERY = {route: '/gallery'};
const NOTE = `engine.entryState(app.history, 'note')`;

export default {
  async 'a-mask-and-state-outlast-a-rate-limit'(tab) {
    await tab.lowerRateLimit();
    await given(tab, '[/gallery]');
    await tab.click(`app.exhaust(); ${OPEN_PHOTO}; ${NOTE}.set('nice'); app.push('/x')`);
    await tab.expect('/gallery /photo-7 [/x]', RATE_LIMIT);
    await tab.go(-1);
    await tab.expect('/gallery [/photo-7] /x', IN_GALLERY);
    await tab.expectValue(`${NOTE}.get()`, 'nice');
  },

  async 'back-and-forward-keep-a-mask'(tab) {
    await given(tab, '[/gallery]');
    await tab.click(OPEN_PHOTO);
    await tab.expect('/gallery [/photo-7]', IN_GALLERY);
    await tab.guard(SLOW_VETO);
    await tab.go(-1);
    await tab.expect('/gallery [/photo-7]', IN_GALLERY);
    await tab.guard({mode: 'allow'});
    await tab.act(`app.history.replace('/gallery?photo=7&zoom', undefined, {mask: '/photo-7'})`);
    await tab.push('/x');
    await tab.expect('/gallery /photo-7 [/x]');
    // The document loads on another entry, so this one keeps both of its addresses.
    await tab.reload();
    await tab.expectRest();
    await tab.go(-1);
    await tab.expect('/gallery [/photo-7] /x', IN_GALLERY);
    await expectSnapshot(tab, '/gallery [/gallery?photo=7&zoom] /x');
    await tab.replace('/y');
    await tab.expect('/gallery [/y] /x');
  },

  async 'a-document-that-loads-on-a-mask-takes-it-for-its-ref'(tab) {
    await given(tab, '[/gallery]');
    await tab.click(OPEN_PHOTO);
    await tab.expect('/gallery [/photo-7]', IN_GALLERY);
    await tab.reload();
    await expectLive(tab, '/gallery [/photo-7]');
    await thenGoes(tab, -1, '[/gallery] /photo-7');
    await thenGoes(tab, 1, '/gallery [/photo-7]');
  },

  async 'a-removal-keeps-the-masks-of-other-entries'(tab) {
    await given(tab, '/gallery [/me]');
    await tab.click(OPEN_PHOTO);
    await expectOutcome(tab, removal(/me/), 'done');
    const snapshot = '/gallery [/gallery?photo=7]';
    await expectLive(tab, '/gallery [/photo-7]', {snapshot, gone: /me/, ...IN_GALLERY});
  },

  async 'state-returns-with-back-forward-and-reload'(tab) {
    await given(tab, '/a [/b]');
    // More keystrokes than any browser allows history calls.
    await tab.run(`for (let i = 1; i <= 2000; i++) ${NOTE}.set({length: i})`);
    await tab.replace('/b?sorted');
    await thenGoes(tab, -1, '[/a] /b?sorted');
    await tab.expectValue(`${NOTE}.get()`, undefined);
    await tab.run(`${NOTE}.set('first')`);
    await tab.reload();
    await tab.expectValue(`${NOTE}.get()`, 'first');
    await thenGoes(tab, 1, '/a [/b?sorted]');
    await tab.expectValue(`${NOTE}.get()`, {length: 2000});
    await tab.push('/a');
    await tab.expect('/a /b?sorted [/a]');
    await tab.expectValue(`${NOTE}.get()`, undefined);
  },

  async 'a-removed-entry-leaves-nothing-in-storage'(tab) {
    const isStored = `/secret/.test(JSON.stringify([{...sessionStorage}, history.state]))`;
    await given(tab, '[/a]');
    await tab.click(`app.history.push('/secret', 'secret data'); ${NOTE}.set('secret note')`);
    await tab.expect('/a [/secret]');
    await tab.reload();
    await tab.expectValue(isStored, true);
    await expectOutcome(tab, removal(/secret/), 'done');
    await expectLive(tab, '[/a]', {gone: /secret/});
    await tab.expectValue(isStored, false);
  },
};
