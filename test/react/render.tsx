import {Component, StrictMode, version, type ReactNode} from 'react';
import {flushSync} from 'react-dom';
import {createRoot} from 'react-dom/client';
import {expect} from 'chai';
import {eventually} from '../support/wait.js';
import {expectConsole} from '../support/console.js';
import {afterTest} from '../router/setup.js';

/**
 * Renders into a page, in StrictMode unless told otherwise. There is no `act`, whose batching would
 * hide a flash that users see.
 */
export function render(node: ReactNode, {strict = true, page = document} = {}) {
  const container = page.body.appendChild(page.createElement('div'));
  const root = createRoot(container);
  const update = (next: ReactNode): void =>
    flushSync(() => root.render(strict ? <StrictMode>{next}</StrictMode> : next));
  afterTest(() => {
    root.unmount();
    container.remove();
  });
  update(node);

  return {
    container,
    update,
    text: () => container.textContent,
    find: (selector = 'a') => container.querySelector<HTMLElement>(selector)!,
    hrefs: () => [...container.querySelectorAll('a')].map(link => link.getAttribute('href')),
    shows: (text: string) => eventually(() => expect(container.textContent).to.equal(text)),
    /** The text as it is now, and after each change from now on. */
    record(): (string | null)[] {
      const frames = [container.textContent];
      const watcher = new MutationObserver(() => frames.push(container.textContent));
      watcher.observe(container, {subtree: true, childList: true, characterData: true});
      afterTest(() => watcher.disconnect());
      return frames;
    },
  };
}

/** Clicks, and tells whether the browser was left to act on it. It never does act. */
export function click(element: Element, init?: MouseEventInit): boolean {
  let leftToBrowser = false;
  const intercept = (event: Event): void => {
    leftToBrowser = !event.defaultPrevented;
    event.preventDefault();
  };
  element.ownerDocument.addEventListener('click', intercept, {once: true});
  fire(element, 'click', init);
  return leftToBrowser;
}

export function fire(element: Element, type: string, init?: MouseEventInit): void {
  element.dispatchEvent(new window.MouseEvent(type, {bubbles: true, cancelable: true, ...init}));
}

/** Shows the message of an error that its children throw. */
export class Boundary extends Component<{children: ReactNode}, {error?: Error}> {
  override state: {error?: Error} = {};

  static getDerivedStateFromError(error: Error) {
    return {error};
  }

  override render(): ReactNode {
    return this.state.error?.message ?? this.props.children;
  }
}

/** React 19 logs what a boundary catches. React 18 throws it at the window. */
export function expectCaughtError(): void {
  const silence = (event: Event): void => event.preventDefault();
  window.addEventListener('error', silence);
  afterTest(() => window.removeEventListener('error', silence));
  if (parseInt(version) > 18) expectConsole('error', 'The above error occurred');
}
