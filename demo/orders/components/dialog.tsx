import {useId, type DialogHTMLAttributes, type MouseEvent, type ReactNode} from 'react';

interface DialogProps extends DialogHTMLAttributes<HTMLDialogElement> {
  title: string;
  /** Whether it has a Close button, and closes on a click beside it. */
  dismissible?: boolean;
  /** Called when the user closes the dialog, as with Escape. */
  onClose: () => void;
}

/** A modal `<dialog>` traps focus, answers Escape, and gives focus back when it closes. */
export function Dialog({title, dismissible, onClose, children, ...props}: DialogProps): ReactNode {
  const titleId = useId();
  return (
    <dialog
      {...props}
      ref={showModal}
      aria-labelledby={titleId}
      // Not `closedby="any"`, which would also close it on the second half of a double click.
      onClick={event => dismissible && isOnBackdrop(event) && onClose()}
      // Not `onCancel`, which browsers skip when the user has not touched the page since the last.
      onClose={event => !event.currentTarget.open && onClose()}
    >
      {dismissible && (
        <button className="close" onClick={onClose}>
          Close
        </button>
      )}
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}

function isOnBackdrop({target, currentTarget, clientX: x, clientY: y}: MouseEvent): boolean {
  const {left, right, top, bottom} = currentTarget.getBoundingClientRect();
  return target === currentTarget && (x < left || x > right || y < top || y > bottom);
}

function showModal(dialog: HTMLDialogElement): () => void {
  dialog.showModal();
  return () => dialog.close();
}
