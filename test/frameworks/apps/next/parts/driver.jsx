'use client';
import Link from 'next/link';
import {usePathname, useRouter, useSearchParams} from 'next/navigation';
import {useEffect, useTransition} from 'react';

const calls = [];

/** What the differential test needs of an app. */
export function Driver() {
  const router = useRouter();
  const address = `${usePathname()}?${useSearchParams()}`;
  const [isPending, startTransition] = useTransition();

  useEffect(() => {
    Object.assign(window.app, {
      push: path => startTransition(() => router.push(path)),
      replace: path => startTransition(() => router.replace(path)),
      go: delta => (delta === -1 ? router.back() : history.go(delta)),
      isIdle: () => !isPending,
      location: () => `${address} ${document.querySelector('h1')?.textContent}`,
      state() {},
      calls,
    });
  });

  useEffect(() => {
    const hear = ({type}) => calls.push(`${type} ${location.pathname}${location.hash}`);
    const types = ['popstate', 'hashchange'];
    for (const type of types) addEventListener(type, hear);
    return () => types.forEach(type => removeEventListener(type, hear));
  }, []);

  // The empty transition joins that of the link.
  return (
    <Link
      id="link"
      href="/b?from=link"
      prefetch={false}
      onNavigate={() => startTransition(() => {})}
    >
      link
    </Link>
  );
}
