'use client';
import Link from 'next/link';
import {useRouter} from 'next/navigation';
import {useEffect} from 'react';
import {backTo, forgetUser, insertEntries, removeEntries, setUser} from 'snapback-router/history';
import {Sheet} from './sheet.jsx';
import {useHistory} from './snapback.js';
import {TabBar} from './tab-bar.jsx';

const PAGES = ['form', 'list', 'other', 'live', 'moved', 'account'];

/** The links that every page has, and what a test may call. */
export function Nav() {
  const router = useRouter();
  const history = useHistory();
  useEffect(() => {
    Object.assign((window.app ??= {}), {
      router,
      history,
      backTo,
      forgetUser,
      insertEntries,
      removeEntries,
      setUser,
    });
  }, [router, history]);

  return (
    <nav style={{position: 'fixed', top: 0, right: 0}}>
      <Link id="to-home" href="/">
        home
      </Link>
      {PAGES.map(name => (
        <Link key={name} id={`to-${name}`} href={`/${name}`} prefetch={false}>
          {name}
        </Link>
      ))}
      <Link id="to-photo" href="/photo" prefetch={false}>
        photo
      </Link>
      <a id="to-end" href="#end">
        end
      </a>
      <Sheet />
      <TabBar />
    </nav>
  );
}
