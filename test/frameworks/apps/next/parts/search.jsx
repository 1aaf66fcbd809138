'use client';
import {useSearchParams} from 'next/navigation';
import {useQueryState} from 'nuqs';

export function Search() {
  const [q, setQ] = useQueryState('q', {defaultValue: ''});
  const [, setSort] = useQueryState('sort', {history: 'push', shallow: false});
  return (
    <>
      <input id="q" value={q} onChange={event => setQ(event.target.value)} />
      <button id="sort" onClick={() => setSort('up')}>
        Sort
      </button>
      <output id="query">{useSearchParams().toString()}</output>
    </>
  );
}
