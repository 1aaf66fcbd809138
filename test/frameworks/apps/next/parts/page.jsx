'use client';

/** A tall page that says when it renders. */
export function Page({name, children}) {
  globalThis.rendered?.add(name);
  return (
    <main>
      <h1>{name}</h1>
      <div style={{position: 'fixed', top: 100}}>{children}</div>
      <p id="end" style={{marginTop: 3000, height: 1000}} />
    </main>
  );
}
