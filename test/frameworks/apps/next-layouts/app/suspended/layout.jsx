import {Suspense} from 'react';
import {SnapbackProvider} from 'snapback-router/next';

export const metadata = {icons: 'data:,'};

export default function Layout({children}) {
  return (
    <html lang="en">
      <body>
        <Suspense>
          <SnapbackProvider>{children}</SnapbackProvider>
        </Suspense>
      </body>
    </html>
  );
}
