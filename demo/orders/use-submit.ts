import {useState, type SyntheticEvent} from 'react';

interface Submission {
  status: 'idle' | 'sending' | 'failed';
  onSubmit: (event: SyntheticEvent) => void;
}

/** Sends a form, once at a time. */
export function useSubmit(send: () => Promise<void>): Submission {
  const [status, setStatus] = useState<Submission['status']>('idle');

  function onSubmit(event: SyntheticEvent): void {
    event.preventDefault();
    if (status === 'sending') return;
    setStatus('sending');
    send().then(
      () => setStatus('idle'),
      () => setStatus('failed'),
    );
  }

  return {status, onSubmit};
}
