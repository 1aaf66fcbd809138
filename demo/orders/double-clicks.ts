/**
 * Some people double-click everything. Their second click must not follow a link again, or hit what
 * the first has brought under the pointer, such as a dialog's backdrop or the next page's button.
 */
export function ignoreDoubleClicks(): void {
  let first: EventTarget | null = null;

  function filter(event: MouseEvent): void {
    const target = event.target as Element;
    if (event.detail < 2) first = target;
    else if (target !== first || target.closest('a')) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  addEventListener('click', filter, {capture: true});
}
