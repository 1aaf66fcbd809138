import {defineComponent, h, ref, watchEffect} from 'vue';
import {onBeforeRouteLeave} from 'vue-router';
import {confirmLeave} from '../shared/confirm-leave.js';
import {history} from './history.js';

/** A form that guards every way out while it holds text. */
export const StockCount = defineComponent(() => {
  const text = ref('');
  let question: AbortController | undefined;

  // While this waits for an answer, the engine keeps the tab on the form.
  onBeforeRouteLeave(() => {
    question?.abort();
    const current = (question = new AbortController());
    // Forward can take back the Back that the dialog asks about.
    void history.pendingOutcome?.then(() => current.abort());
    return !text.value || confirmLeave(current.signal);
  });
  watchEffect(onCleanup => {
    if (!text.value) return;
    const prompt = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', prompt);
    onCleanup(() => removeEventListener('beforeunload', prompt));
  });

  const onInput = (event: Event): string => (text.value = (event.target as HTMLInputElement).value);
  const clear = (): string => (text.value = '');

  return () =>
    h('div', {class: 'card form'}, [
      h('label', ['Counted today', h('textarea', {rows: 4, value: text.value, onInput})]),
      h('div', {class: 'actions'}, h('button', {class: 'button', onClick: clear}, 'Clear')),
    ]);
});
