import {useId, type DialogHTMLAttributes, type ReactNode} from 'react';

interface DialogProps extends DialogHTMLAttributes<HTMLDialogElement> {
  title: string;
  /** Called when the browser closes the dialog, as it does on Escape. */
  onClose: () => void;
}

/** A modal `<dialog>` traps focus, answers Escape, and gives focus back when it closes. */
export function Dialog({title, onClose, children, ...props}: DialogProps): ReactNode {
  const titleId = useId();
  return (
    <dialog
      {...props}
      ref={showModal}
      aria-labelledby={titleId}
      // Not `onCancel`, which browsers skip when the user has not touched the page since the last.
      onClose={event => !event.currentTarget.open && onClose()}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement): () => void {
  dialog.showModal();
  return () => dialog.close();
}
