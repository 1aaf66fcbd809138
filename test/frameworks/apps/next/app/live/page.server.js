import {connection} from 'next/server';
import {Suspense} from 'react';
import {Editor} from '../../parts/editor.jsx';
import {Page} from '../../parts/page.jsx';
import {Buttons} from './buttons.js';

export default function Live() {
  return (
    <Page name="live">
      <Editor />
      <Buttons />
      <Suspense>
        <Stamp />
      </Suspense>
    </Page>
  );
}

/** Slow, as a page that reads a database is. */
async function Stamp() {
  await connection();
  await new Promise(resolve => setTimeout(resolve, 250));
  return <output id="stamp">{Math.random()}</output>;
}
