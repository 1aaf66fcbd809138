// The Navigation API with no library. A move is held before it commits where the browser allows that,
// and is otherwise undone by the key of the entry on show.
import {expose, hashMode, permits, redirectFor, render} from './shared/kit.mjs';

const refOf = url => (hashMode ? new URL(url).hash.slice(1) || '/' : new URL(url).pathname);
const hrefOf = ref => (hashMode ? `#${ref}` : ref);
let shown;
let latest;

function show() {
  shown = navigation.currentEntry;
  render(refOf(shown.url));
}

async function hold(ref, controller) {
  const elsewhere = redirectFor(ref);
  if (elsewhere) controller.redirect(hrefOf(elsewhere));
  else if (!(await permits(ref))) throw new DOMException('Refused', 'AbortError');
}

async function undoIfRefused(ref, event) {
  const isAllowed = await permits(ref);
  if (event !== latest) return;
  if (isAllowed) show();
  else navigation.traverseTo(shown.key);
}

navigation.addEventListener('navigate', event => {
  const {destination, navigationType, info} = event;
  if (!event.canIntercept || navigationType === 'reload') return;
  if (!destination.sameDocument && info !== 'app') return;
  latest = event;
  const isTraversal = navigationType === 'traverse';
  if (isTraversal && destination.key === shown.key) return;
  const ref = refOf(destination.url);

  if (!event.cancelable) {
    event.intercept({handler: () => undoIfRefused(ref, event)});
  } else if (info === 'app' || isTraversal || event.hashChange) {
    event.intercept({precommitHandler: controller => hold(ref, controller), handler: show});
  } else {
    // Another script's `pushState`.
    queueMicrotask(show);
  }
});

async function write(ref, history) {
  if (navigation.currentEntry.key !== shown.key) await navigation.traverseTo(shown.key).committed;
  // It rejects for a move that is refused or superseded.
  navigation.navigate(hrefOf(ref), {history, info: 'app'}).finished.catch(() => {});
}

show();
expose({push: ref => write(ref, 'push'), replace: ref => write(ref, 'replace')});
