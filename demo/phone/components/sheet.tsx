import {useId, type ReactNode} from 'react';

interface SheetProps {
  title: string;
  role?: 'alertdialog';
  /** Called for Escape, and for a tap beside the sheet. */
  onClose: () => void;
  /** Its buttons. */
  children: ReactNode;
}

export function Sheet({title, role, onClose, children}: SheetProps): ReactNode {
  const titleId = useId();
  return (
    <dialog
      ref={showModal}
      role={role}
      aria-labelledby={titleId}
      onClose={event => !event.currentTarget.open && onClose()}
      onClick={event => event.target === event.currentTarget && onClose()}
    >
      <div className="sheet">
        <h2 id={titleId}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement): () => void {
  dialog.showModal();
  return () => dialog.close();
}
