// A host router starts something of its own while Back is being judged.
import {given, paused} from '../lib/steps.mjs';

async function during(tab, first, second, action) {
  await given(tab, '/a /b [/c]');
  await tab.guard({...first, hold: true, only: '/b'});
  await tab.go(-1);
  await paused(tab);
  await tab.guard(second);
  await tab.run(action);
  await paused(tab);
  await tab.run('app.release()');
}

export default {
  // Either page is fine, so long as address and route agree.
  async 'refused-push-during-back'(tab) {
    await during(tab, {mode: 'allow'}, {mode: 'veto', only: '/x'}, `app.push('/x')`);
    await tab.expectRest({quiet: 300});
  },

  // An autosave renames the page while the dialog is open.
  async 'replace-during-back'(tab) {
    await during(tab, {mode: 'veto'}, {mode: 'allow'}, `app.replace('/saved')`);
    await tab.expect('/a /b [/saved]');
  },

  // Back is redirected to the path on show, with another query.
  async 'redirect-back-to-same-path'(tab) {
    await given(tab, '/a /b [/c]');
    await tab.guard({mode: 'redirect', only: '/b', to: '/c?from=b'});
    await tab.go(-1);
    await tab.expect('/a [/c?from=b] /c');
  },
};
