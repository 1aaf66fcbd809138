import {element} from './element.js';

/** Asks whether to discard changes. The dialog closes by itself if the move is superseded. */
export function confirmLeave(signal: AbortSignal): Promise<boolean> {
  const dialog = element(
    'dialog',
    {role: 'alertdialog', ariaLabel: 'Discard your changes?'},
    element('h2', {}, 'Discard your changes?'),
    element('p', {}, 'What you typed will be lost if you leave.'),
    element(
      'form',
      {method: 'dialog', className: 'actions'},
      element('button', {className: 'button', autofocus: true}, 'Keep editing'),
      element('button', {className: 'button danger', value: 'leave'}, 'Discard'),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  signal.addEventListener('abort', () => dialog.close());

  return new Promise(resolve => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'leave');
    });
  });
}
