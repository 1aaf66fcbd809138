// In Firefox 153, a document in the back/forward cache keeps `sessionStorage` as it was when it
// left, so it cannot see that it is out of date. A message to it has the browser drop it instead.

const CHANNEL = 'snapback-router';

/** For a document that is going into the cache. Returns the function to call when it is back. */
export function allowEviction(window: Window): () => void {
  const channel = openChannel(window);
  // Only a channel with a listener counts.
  channel?.addEventListener('message', () => {});
  return () => channel?.close();
}

export function evictCachedDocuments(window: Window): void {
  const channel = openChannel(window);
  channel?.postMessage(null);
  channel?.close();
}

function openChannel(window: Window): BroadcastChannel | undefined {
  const {BroadcastChannel} = window as Window & typeof globalThis;
  // Elsewhere it would only cost other tabs their cached documents.
  if (!('mozInnerScreenX' in window)) return undefined;
  try {
    return new BroadcastChannel(CHANNEL);
  } catch {
    // Firefox refuses where storage is denied, and then nothing is stored either.
    return undefined;
  }
}
