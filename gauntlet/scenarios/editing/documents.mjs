// Edits of the stack that meet a load, a reload or another document of the app.
import {expectLive, expectSnapshot, layer, removal} from '../../lib/editing-steps.mjs';
import {given} from '../../lib/steps.mjs';

const DRAFT = `engine.entryState(app.history, 'draft')`;
const isStored = text => `JSON.stringify({...sessionStorage}).includes('${text}')`;

function expectDocument(tab, path) {
  return tab.expectValue(`document.readyState === 'complete' && location.pathname`, path);
}

/** Loads the app anew on an entry of its own, as a pasted address does. */
async function paste(tab, path) {
  await tab.run(`location.assign('${path}')`, {userGesture: true});
  await tab.expectAt(path);
}

export default {
  async 'a-menu-item-closes-its-menu-and-leaves-the-app'(tab) {
    await given(tab, '/a [/list]');
    await tab.click(layer('menu'));
    await tab.expect('/a /list [/list]');
    await tab.run(`closers.menu(); location.assign('/slow.html')`, {userGesture: true});
    await expectDocument(tab, '/slow.html');
    await tab.press(-1);
    await expectLive(tab, '/a [/list]');
    // Forward passes through the menu's entry.
    await tab.press(1);
    await expectDocument(tab, '/slow.html');
  },

  async 'a-closed-layer-forgets-an-address-that-its-page-has-replaced'(tab) {
    await given(tab, '/a [/me]');
    await tab.click(`${layer('menu')} closers.menu()`);
    await tab.expect('/a [/me] /me');
    await tab.replace('/in');
    await expectLive(tab, '/a [/in]', {gone: /me/});
  },

  async 'a-load-finishes-a-removal'(tab) {
    await given(tab, '/a /me-1 /b /me-2 /c [/me-3]');
    await tab.run(`window.isOld = true; ${removal(/me-/, '/in')}; location.reload()`);
    await tab.expectValue('!window.isOld && !!window.app', true);
    await expectLive(tab, '/a /b /c [/in]', {gone: /me-/});
  },

  async 'a-removal-reaches-an-earlier-document'(tab) {
    await given(tab, '/a [/me-1]');
    await tab.run(`${DRAFT}.set('Dear doctor')`);
    await paste(tab, '/me-2');
    await tab.act(removal(/me-/, '/in'));
    await tab.expect('/a /me-1 [/in]');
    await tab.expectValue(`[${isStored('doctor')}, ${isStored('me-')}]`, [false, false]);
    await tab.press(-1);
    await tab.expect('[/a] /a /in');
    await expectSnapshot(tab, '[/a]');
  },

  async 'a-document-that-returns-shows-nothing-of-the-last-user'(tab) {
    await given(tab, '[/a]');
    await tab.run(`engine.setUser(app.history, 'ada'); ${DRAFT}.set('Dear doctor')`);
    await tab.run('window.isAdas = true');
    await paste(tab, '/b');
    await tab.run(`engine.setUser(app.history, 'bob')`);
    await tab.expectValue(isStored('doctor'), false);
    await tab.press(-1);
    await tab.expectValue('!window.isAdas && window.app?.history.ref', '/a');
    await tab.expectValue(`[${DRAFT}.get() ?? null, ${isStored('doctor')}]`, [null, false]);
  },
};
