import {mountDevtools} from 'snapback-router/devtools';
import {
  BrowserHistory,
  announceNavigation,
  interceptLinks,
  restoreScroll,
  splitRef,
} from 'snapback-router/history';
import {confirmLeave} from '../shared/confirm-leave.js';

const history = new BrowserHistory({hash: true});
// The engine would notice a click on `#/label` by itself, but only once the entries ahead were lost.
interceptLinks(history);
restoreScroll(history);
announceNavigation(history);
mountDevtools(history, {open: innerWidth >= 900});

const main = document.querySelector('main')!;
const templates = [...document.querySelectorAll('template')];
const isDirty = (): boolean => Boolean(main.querySelector('textarea')?.value);

// The devtools show a guard's name when it refuses a move.
history.guard(function keepLabel({askToLeave, signal}) {
  return !isDirty() || askToLeave(() => confirmLeave(signal), {dialog: true});
});

let stopPrompting: (() => void) | undefined;
function promptWhile(dirty: boolean): void {
  stopPrompting?.();
  stopPrompting = dirty ? history.promptOnUnload() : undefined;
}
main.addEventListener('input', () => promptWhile(isDirty()));
main.addEventListener('reset', () => promptWhile(false));

history.listen((_snapshot, {to}) => {
  const {pathname} = splitRef(to.ref);
  const template = templates.find(({dataset}) => [pathname, '*'].includes(dataset.path!))!;
  main.replaceChildren(template.content.cloneNode(true));
  promptWhile(false);

  document.title = `${main.querySelector('h1')!.textContent} · Plain DOM`;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a')) {
    link.ariaCurrent = history.getRefByHRef(link.href) === pathname ? 'page' : null;
  }
});
