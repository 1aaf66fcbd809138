import {NuqsAdapter} from 'nuqs/adapters/next/app';
import * as React from 'react';
import {Devtools} from '../parts/devtools.jsx';
import {Driver} from '../parts/driver.jsx';
import {Nav} from '../parts/nav.jsx';
import {Provider} from '../parts/snapback.js';

export const metadata = {title: 'Shop', icons: 'data:,'};

// With cacheComponents, Next puts an Activity round a root layout in a folder, which then hydrates late.
const Boundary = process.env.LATE ? React['Activity'] : React.Fragment;

export default function Layout({children, modal}) {
  return (
    <html lang="en">
      <body>
        <Boundary>
          <Provider>
            <NuqsAdapter>
              <Nav />
              <React.Suspense>
                <Driver />
              </React.Suspense>
              {children}
              {modal}
              <Devtools />
            </NuqsAdapter>
          </Provider>
        </Boundary>
      </body>
    </html>
  );
}
