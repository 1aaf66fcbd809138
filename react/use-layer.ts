import {useEffect, useInsertionEffect, useRef, useState} from 'react';
import {openLayer, type IHistory, type LayerOptions} from '../history/index.js';
import type {Router} from '../router/index.js';
import {historyOf} from './history-of.js';

/** Options of `useLayer`. */
export type UseLayerOptions = Pick<LayerOptions, 'canClose'>;

/**
 * Lets Back close a menu, a drawer or a dialog: keeps a layer in the history while `open` is true
 * and the component is mounted. `onClose` is called when anything else closes the layer, and should
 * set `open` to false.
 */
export function useLayer(
  source: IHistory | Router,
  open: boolean,
  onClose: () => void,
  {canClose}: UseLayerOptions = {},
): void {
  const history = historyOf(source);
  const latest = useRef({onClose, canClose});
  // Ahead of every other effect, one of which may navigate and so close the layer.
  useInsertionEffect(() => {
    latest.current = {onClose, canClose};
  });

  const [rank] = useState(nextRank);
  const isOpen = !!open;
  useEffect(() => {
    if (!isOpen) return undefined;
    return openInOrder(history, rank, {
      onClose: () => latest.current.onClose(),
      canClose: () => latest.current.canClose?.(),
    });
  }, [history, rank, isOpen]);
}

interface Layer {
  readonly rank: number;
  readonly open: () => void;
  readonly close: () => void;
}

let lastRank = 0;
/** The layers that effects have opened in this synchronous run, lowest first. */
let justOpened: Layer[] = [];
let isCleaningUp = false;

/** A parent first renders before its children, and so has the lower rank. */
function nextRank(): number {
  return ++lastRank;
}

/** `openLayer` for an effect, which React runs in an order of its own. Returns the cleanup. */
function openInOrder(history: IHistory, rank: number, options: LayerOptions): () => void {
  let close: () => Promise<void>;
  let isWanted = true;

  function onClose(): void {
    justOpened = justOpened.filter(other => other !== layer);
    // A lower layer's cleanup closes this one too. Its own may be next, as in StrictMode.
    if (isCleaningUp) queueMicrotask(() => isWanted && options.onClose!());
    else options.onClose!();
  }

  const layer: Layer = {
    rank,
    open: () => (close = openLayer(history, {...options, onClose})),
    close: () => void close(),
  };

  // A child's effect runs before its parent's, but its layer belongs on top.
  const above = justOpened.filter(other => other.rank > rank);
  for (const other of [...above].reverse()) other.close();
  for (const other of [layer, ...above]) other.open();
  justOpened = [...justOpened.filter(other => other.rank < rank), layer, ...above];
  queueMicrotask(() => (justOpened = []));

  return () => {
    isWanted = false;
    justOpened = justOpened.filter(other => other !== layer);
    isCleaningUp = true;
    layer.close();
    isCleaningUp = false;
  };
}
