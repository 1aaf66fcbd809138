import {ROOM_STYLES} from './styles.js';

const LOST_FOCUS = 'body, dialog:not([open]), dialog:not([open]) *';

/**
 * Keeps `host` in the document, and usable. All outside a modal dialog is inert, and a click there
 * may dismiss the dialog, so `host` moves into the topmost one. Returns the removal function.
 */
export function place(host: HTMLElement, frame: HTMLElement): () => void {
  const document = host.ownerDocument;
  const {CSSStyleSheet, MutationObserver} = document.defaultView!;
  const root = host.shadowRoot!;
  /** The control that had focus when a dialog took it. */
  let opener: Element | null = null;

  function move(changes: MutationRecord[] = []): void {
    const modal = findModal(document);
    // A script in the head runs before there is a body.
    const parent = modal ?? document.body ?? document.documentElement;
    // A dialog that is shown again, as under React's StrictMode, goes on top of the panel.
    const isCovered = changes.some(({type, target}) => type === 'attributes' && target === modal);
    if (host.parentNode === parent && !isCovered) return;
    const focused = root.activeElement ?? (modal ? null : opener);
    // This also takes it out of the top layer.
    parent.append(host);
    // In the top layer, the dialog's own overflow and transforms do not reach it.
    frame.popover = modal ? 'manual' : null;
    if (modal) frame.showPopover();
    // The browser could not give focus back to a control that was inside the closing dialog.
    const isLost = !document.activeElement || document.activeElement.matches(LOST_FOCUS);
    if (isLost) (focused as HTMLElement | null)?.focus({preventScroll: true});
  }

  function noteFocus(): void {
    if (!findModal(document)) opener = root.activeElement;
  }

  const room = new CSSStyleSheet();
  room.replaceSync(ROOM_STYLES);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, room];
  // It also brings `host` back when an app renders the whole body anew.
  const observer = new MutationObserver(move);
  observer.observe(document, {subtree: true, childList: true, attributeFilter: ['open']});
  document.addEventListener('focusin', noteFocus, true);
  // Focus that moves within the shadow root is not heard outside it.
  root.addEventListener('focusin', noteFocus);
  move();

  return () => {
    observer.disconnect();
    document.removeEventListener('focusin', noteFocus, true);
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter(sheet => sheet !== room);
    host.remove();
  };
}

/** No API names the topmost modal dialog, but it has focus, unless that element has gone. */
function findModal(document: Document): Element | undefined {
  const focused = document.activeElement?.closest('dialog:modal');
  return focused ?? [...document.querySelectorAll('dialog:modal')].at(-1);
}
