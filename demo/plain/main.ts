import {BrowserHistory, announceNavigation, restoreScroll, splitRef} from 'snapback-router/history';
import {confirmLeave} from '../shared/confirm-leave.js';
import {showStackPanel} from '../shared/stack-panel.js';

const history = new BrowserHistory({hash: true});
showStackPanel(history);
restoreScroll(history);
announceNavigation(history);

const main = document.querySelector('main')!;
const templates = [...document.querySelectorAll('template')];
const isDirty = (): boolean => Boolean(main.querySelector('textarea')?.value);

// The engine would notice these links by itself, but only once the entries ahead were lost.
document.addEventListener('click', event => {
  const link = (event.target as Element).closest('a');
  if (!link || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  history.navigate(link.href);
});

history.guard(({signal}) => !isDirty() || confirmLeave(signal));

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
