import {h, type FunctionalComponent} from 'vue';
import {history, path} from './history.js';

/** A real link, which leaves a click with a modifier key to the browser. */
export const AppLink: FunctionalComponent<{to: string}> = ({to}, {slots}) => {
  function onClick(event: MouseEvent): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    history.push(to);
  }
  const current = path.value === to ? 'page' : undefined;
  return h(
    'a',
    {href: history.getHRefByRef(to), 'aria-current': current, onClick},
    slots.default?.(),
  );
};
AppLink.props = ['to'];
