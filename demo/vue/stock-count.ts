import {defineComponent, h, onUnmounted, ref, watchEffect} from 'vue';
import {confirmLeave} from '../shared/confirm-leave.js';
import {history} from './history.js';

/** A form that guards every way out while it holds text. */
export const StockCount = defineComponent(() => {
  const text = ref('');

  onUnmounted(history.guard(({signal}) => !text.value || confirmLeave(signal)));
  watchEffect(onCleanup => {
    if (text.value) onCleanup(history.promptOnUnload());
  });

  const onInput = (event: Event): string => (text.value = (event.target as HTMLInputElement).value);
  const clear = (): string => (text.value = '');

  return () =>
    h('div', {class: 'card form'}, [
      h('label', ['Counted today', h('textarea', {rows: 4, value: text.value, onInput})]),
      h('div', {class: 'actions'}, h('button', {class: 'button', onClick: clear}, 'Clear')),
    ]);
});
