import {cookies} from 'next/headers';
import {redirect} from 'next/navigation';
import {Suspense} from 'react';
import {Page} from '../../parts/page.jsx';

export default function Account() {
  return (
    <Page name="account">
      <Suspense>
        <User />
      </Suspense>
    </Page>
  );
}

async function User() {
  const user = (await cookies()).get('user')?.value;
  if (!user) redirect('/form');
  return <output id="user">{user}</output>;
}
