import {runInAction} from 'mobx';
import {observer} from 'mobx-react';
import {useState, type FormEvent, type ReactNode} from 'react';
import {Await, Link, useBlocker, useEntryState, useLayer} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {Row} from '../components/row.js';
import {Sheet} from '../components/sheet.js';
import {STATUSES, type Job} from '../data.js';
import {job as loadedJob, route, router} from '../routes.js';
import {NotFoundPage} from './not-found.js';

export function JobPage(): ReactNode {
  return (
    <Await handle={loadedJob} notFound={<NotFoundPage />}>
      {job => (
        <Page title={`Job ${job.id}`}>
          <div className="summary">
            <strong>{job.title}</strong>
            {job.address} · {job.time}
          </div>
          <div className="list">
            <Status job={job} />
            <Link to={route.jobs.id.parts}>
              <Row label="Parts" value={job.parts.length} />
            </Link>
          </div>
          <Notes job={job} />
        </Page>
      )}
    </Await>
  );
}

const Status = observer(function Status({job}: {job: Job}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  useLayer(router, isOpen, close);

  function choose(status: Job['status']): void {
    runInAction(() => (job.status = status));
    close();
  }

  return (
    <>
      <button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Row label="Status" value={<mark data-status={job.status}>{job.status}</mark>} />
      </button>
      {isOpen && (
        <Sheet title="Set the status" onClose={close}>
          {STATUSES.map(status => (
            <button
              key={status}
              aria-pressed={status === job.status}
              onClick={() => choose(status)}
            >
              {status}
            </button>
          ))}
        </Sheet>
      )}
    </>
  );
});

const Notes = observer(function Notes({job}: {job: Job}): ReactNode {
  const [text, setText] = useEntryState(router, 'note', '');
  const note = text.trim();
  // The note comes back with its tab, so a switch needs no question.
  useBlocker(route.jobs.id, transition => note !== '' && transition?.tab === undefined);

  function save(event: FormEvent): void {
    event.preventDefault();
    if (note) runInAction(() => job.notes.push(note));
    setText('');
  }

  return (
    <form onSubmit={save}>
      <h2>Notes</h2>
      <div className="list">
        {job.notes.map((saved, i) => (
          <p key={i}>{saved}</p>
        ))}
        <textarea
          aria-label="New note"
          placeholder="What did you find?"
          rows={4}
          value={text}
          onChange={event => setText(event.target.value)}
        />
      </div>
      <button className="primary" aria-disabled={!note}>
        Save the note
      </button>
      <p className="hint">Type half a note, look into the inbox, and come back.</p>
    </form>
  );
});
