import {Suspense} from 'react';
import {Search} from '../../parts/search.jsx';
import {Page} from '../../parts/page.jsx';

export default function List() {
  return (
    <Page name="list">
      <Suspense>
        <Search />
      </Suspense>
    </Page>
  );
}
