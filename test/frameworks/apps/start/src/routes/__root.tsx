import {Link, Outlet, Scripts, createRootRoute, useRouter} from '@tanstack/react-router';
import {useEffect, useState} from 'react';
import {useLayer} from 'snapback-router/history/react';

export const Route = createRootRoute({component: Root});

function Root() {
  const {engine} = useRouter().options.context;
  const [open, setOpen] = useState(false);
  useLayer(engine, open, () => setOpen(false));
  useEffect(() => void (window.app = {history: engine}), [engine]);

  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        {['form', 'list'].map(name => (
          <Link key={name} id={`to-${name}`} to={`/${name}`}>
            {name}
          </Link>
        ))}
        <button id="open" onClick={() => setOpen(true)}>
          Open
        </button>
        {open && <aside id="sheet">Sheet</aside>}
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
