/** For a control that is about to vanish: focus would otherwise fall back to the top of the page. */
export function focusHeading(): void {
  document.querySelector('h1')?.focus({preventScroll: true});
}

/** A ref callback. It focuses a panel as that opens, and gives focus back as it closes. */
export function borrowFocus(panel: HTMLElement): () => void {
  const opener = document.activeElement;
  panel.focus({preventScroll: true});

  return () => {
    if (!panel.contains(document.activeElement)) return;
    if (opener instanceof HTMLElement) opener.focus({preventScroll: true});
    // The opener may have gone with its page, and after a reload there is none.
    if (panel.contains(document.activeElement)) focusHeading();
  };
}
