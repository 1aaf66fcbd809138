import {redirect} from 'next/navigation';
import {connection} from 'next/server';
import {Suspense} from 'react';

export default function Moved() {
  return (
    <Suspense>
      <Redirect />
    </Suspense>
  );
}

async function Redirect() {
  await connection();
  redirect('/other');
}
