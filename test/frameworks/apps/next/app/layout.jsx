import {NuqsAdapter} from 'nuqs/adapters/next/app';
import {Suspense} from 'react';
import {Driver} from '../parts/driver.jsx';
import {Nav} from '../parts/nav.jsx';
import {Provider} from '../parts/snapback.js';

export const metadata = {title: 'Shop', icons: 'data:,'};

export default function Layout({children, modal}) {
  return (
    <html lang="en">
      <body>
        <Provider>
          <NuqsAdapter>
            <Nav />
            <Suspense>
              <Driver />
            </Suspense>
            {children}
            {modal}
          </NuqsAdapter>
        </Provider>
      </body>
    </html>
  );
}
