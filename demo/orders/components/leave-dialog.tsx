import {useId, type ReactNode} from 'react';
import {Dialog} from './dialog.js';

interface LeaveDialogProps {
  onStay: () => void;
  onLeave: () => void;
}

/** The safe answer comes first, so it has focus. Escape gives it too. */
export function LeaveDialog({onStay, onLeave}: LeaveDialogProps): ReactNode {
  const textId = useId();
  return (
    <Dialog
      title="Discard your changes?"
      role="alertdialog"
      aria-describedby={textId}
      onClose={onStay}
    >
      <p id={textId}>This order has edits that are not saved.</p>
      <div className="actions">
        <button className="button" onClick={onStay}>
          Keep editing
        </button>
        <button className="button danger" onClick={onLeave}>
          Discard
        </button>
      </div>
    </Dialog>
  );
}
