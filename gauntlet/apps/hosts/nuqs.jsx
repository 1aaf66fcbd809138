import {useQueryState} from 'nuqs';
import {useEffect} from 'react';
import {app} from './kit.mjs';

function Search() {
  const [query, setQuery] = useQueryState('q');
  useEffect(() => void Object.assign(app, {query, setQuery}), [query, setQuery]);
  return null;
}

/** A component that keeps `app.query` in the address, through a router's adapter of nuqs. */
export const searchWith = Adapter => () => (
  <Adapter>
    <Search />
  </Adapter>
);
