/** The histories whose user has agreed to leave the page, as for a sign-out, and is asked no further. */
export const agreedToLeave = new WeakSet<object>();

/** The outcomes of the moves that no form is asked about, since it was filled in by the last user. */
export const asksNoForm = new WeakSet<object>();

/** The outcomes of the moves that cost every form its input, even if they keep the path. */
export const dropsForms = new WeakSet<object>();

/** By history: for each of the engine's leave dialogs, whether its form has unsaved changes. */
export const unsavedForms = new WeakMap<
  object,
  Set<(change?: never, leaves?: boolean) => boolean>
>();

/** The guards of those dialogs. */
export const leaveDialogs = new WeakSet<object>();

/** Has the browser ask before the unload that `event` announces. */
export function confirmUnload(event: Event): void {
  event.preventDefault();
  // Chromium before 119 prompts only for this.
  event.returnValue = true;
}

/**
 * By the outcome of a move that waits in `prepare`: whether a form still has to be asked about it. A
 * newer move then ends it, and does not commit it.
 */
export const owesQuestion = new WeakMap<object, () => boolean>();
