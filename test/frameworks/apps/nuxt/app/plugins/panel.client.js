// As in the manual, for a tab that sets `DEVTOOLS`.
export default defineNuxtPlugin(async ({$history}) => {
  if (!window.DEVTOOLS) return;
  const {mountDevtools} = await import('snapback-router/devtools');
  mountDevtools($history, {open: true});
});
