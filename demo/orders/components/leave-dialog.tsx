import {useId, useLayoutEffect, useRef, type ReactNode} from 'react';

interface LeaveDialogProps {
  onStay: () => void;
  onLeave: () => void;
}

/** A modal `<dialog>` traps focus, answers Escape, and gives focus back when it closes. */
export function LeaveDialog({onStay, onLeave}: LeaveDialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();

  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    return () => dialog.close();
  }, []);

  return (
    <dialog
      ref={ref}
      role="alertdialog"
      aria-labelledby={`${id}-title`}
      aria-describedby={`${id}-text`}
      // Not `onCancel`, which browsers skip when the user has not touched the page since the last.
      onClose={event => !event.currentTarget.open && onStay()}
    >
      <h2 id={`${id}-title`}>Discard your changes?</h2>
      <p id={`${id}-text`}>This order has edits that are not saved.</p>
      <div className="actions">
        <button className="button" onClick={onStay}>
          Keep editing
        </button>
        <button className="button danger" onClick={onLeave}>
          Discard
        </button>
      </div>
    </dialog>
  );
}
