import {SnapbackProvider} from 'snapback-router/next';

export const metadata = {icons: 'data:,'};

export default function Layout({children}) {
  return (
    <html lang="en">
      <body>
        <SnapbackProvider>{children}</SnapbackProvider>
      </body>
    </html>
  );
}
