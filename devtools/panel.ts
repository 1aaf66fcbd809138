import type {IHistory, InspectedStack} from '../history/index.js';
import {element} from './element.js';
import type {MoveLog} from './move-log.js';
import {drawMoves, drawStatus} from './move-view.js';
import {drawRoutes, type ShownRouter} from './route-view.js';
import {drawStack} from './stack-view.js';
import {STYLES} from './styles.js';
import {drawTabs} from './tab-view.js';

/** All that the panel shows. */
export interface PanelState {
  readonly stack: InspectedStack;
  readonly log: MoveLog;
  readonly router: ShownRouter | undefined;
}

/** The frame of the devtools: a button that unfolds the stack, the routes and the log. */
export class Panel {
  /** It has the attribute `open` while unfolded, so that a page's styles can make room. */
  readonly host: HTMLElement;

  readonly #read: () => PanelState;
  readonly #toggle = element('button', {class: 'toggle', type: 'button'}, 'History');
  readonly #back = element('button', {type: 'button', 'aria-label': 'Back'}, '←');
  readonly #forward = element('button', {type: 'button', 'aria-label': 'Forward'}, '→');
  readonly #status = element('p', {class: 'status'});
  readonly #stack = createScroller('Stack');
  readonly #tabs = createScroller('Tabs');
  readonly #routes = createScroller('Routes');
  readonly #moves = createScroller('Moves');
  readonly #tabSection = createSection('Tabs', this.#tabs);
  readonly #routeSection = createSection('Routes', this.#routes);
  readonly frame = element(
    'aside',
    {'aria-label': 'History devtools'},
    element('header', {}, this.#toggle, this.#back, this.#forward),
    element(
      'div',
      {class: 'body'},
      this.#status,
      createSection('Stack', this.#stack),
      this.#tabSection,
      this.#routeSection,
      createSection('Moves', this.#moves),
    ),
  );

  constructor(document: Document, history: IHistory, read: () => PanelState) {
    this.#read = read;
    this.host = document.createElement('snapback-devtools');
    // Or `announceNavigation` would take focus from the panel's own Back button.
    this.host.toggleAttribute('data-keep-focus');
    const root = this.host.attachShadow({mode: 'open'});
    // Unlike a `<style>` element, a constructed sheet passes a strict Content Security Policy.
    const sheet = new document.defaultView!.CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
    root.append(this.frame);

    this.#toggle.onclick = () => this.setOpen(!this.isOpen);
    // A step past the app's own entries would leave the page.
    this.#back.onclick = () => read().stack.index > 0 && history.back();
    this.#forward.onclick = () => history.canGoForward && history.forward();
    this.frame.onkeydown = event => {
      if (event.key !== 'Escape' || !this.isOpen) return;
      event.preventDefault();
      this.setOpen(false);
      this.#toggle.focus();
    };
    // The app would take these for a click outside its menu or for a shortcut, and close a layer.
    for (const type of ['pointerdown', 'mousedown', 'touchstart', 'click', 'keydown']) {
      root.addEventListener(type, event => event.stopPropagation(), {passive: true});
    }
  }

  get isOpen(): boolean {
    return this.host.hasAttribute('open');
  }

  setOpen(open: boolean): void {
    this.host.toggleAttribute('open', open);
    this.#toggle.setAttribute('aria-expanded', String(open));
    if (open) this.draw();
    // A folded panel is not drawn, so it would keep addresses that have since been erased.
    else
      for (const part of [this.#stack, this.#tabs, this.#routes, this.#moves])
        part.replaceChildren();
  }

  draw(): void {
    const {stack, log, router} = this.#read();
    const {latest} = log;
    this.frame.dataset.status = latest?.status ?? '';
    // A `disabled` button would drop the focus that it has.
    this.#back.setAttribute('aria-disabled', String(stack.index === 0));
    this.#forward.setAttribute('aria-disabled', String(stack.index === stack.entries.length - 1));

    this.#status.replaceChildren(...drawStatus(latest));
    this.#stack.replaceChildren(...drawStack(stack, latest));
    this.#moves.replaceChildren(...drawMoves(log.lines));
    this.#tabs.replaceChildren(...drawTabs(stack));
    this.#tabSection.hidden = !this.#tabs.firstChild;
    this.#routeSection.hidden = !router;
    if (router) this.#routes.replaceChildren(...drawRoutes(router));

    // `scrollIntoView` could scroll the app's page too.
    const current = this.#stack.querySelector<HTMLElement>('.current')!;
    this.#stack.scrollTop =
      current.offsetTop - (this.#stack.clientHeight - current.offsetHeight) / 2;
  }
}

/** Safari lets the keyboard scroll only what can take focus. */
function createScroller(label: string): HTMLElement {
  return element('div', {class: 'scroller', role: 'group', 'aria-label': label, tabindex: '0'});
}

function createSection(title: string, scroller: HTMLElement): HTMLElement {
  return element(
    'section',
    {class: `${title.toLowerCase()}-section`},
    element('h2', {}, title),
    scroller,
  );
}
