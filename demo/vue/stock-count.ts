import {defineComponent, h, onUnmounted, ref, watchEffect} from 'vue';
import {
  NavigationFailureType,
  isNavigationFailure,
  onBeforeRouteLeave,
  useRouter,
} from 'vue-router';
import {confirmLeave} from '../shared/confirm-leave.js';

/** A form that guards every way out while it holds text. */
export const StockCount = defineComponent(() => {
  const text = ref('');
  let question: AbortController | undefined;

  onBeforeRouteLeave(() => {
    question?.abort();
    question = new AbortController();
    return !text.value || confirmLeave(question.signal);
  });
  // Forward has taken back the Back that the dialog asks about.
  onUnmounted(
    useRouter().afterEach((_to, _from, failure) => {
      if (isNavigationFailure(failure, NavigationFailureType.duplicated)) question?.abort();
    }),
  );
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
