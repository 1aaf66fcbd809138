import {useEffect, useState} from 'react';
import {useCatchUp} from '../../internal/react/use-catch-up.js';
import {useLatest} from '../../internal/react/use-latest.js';
import {openLayer, type IHistory, type LayerOptions} from '../index.js';
import {checkHistory} from './check-history.js';

/** Options of `useLayer`. */
export type UseLayerOptions = Pick<LayerOptions, 'canClose'>;

/**
 * Lets Back close a menu, a drawer or a dialog: keeps a layer in the history while `open` is true
 * and the component is mounted. `onClose` is called when anything else closes the layer, and should
 * set `open` to false. Without a history, as on a server, it does nothing.
 */
export function useLayer(
  history: IHistory | undefined,
  open: boolean,
  onClose: () => void,
  {canClose}: UseLayerOptions = {},
): void {
  checkHistory(history);
  const latest = useLatest({onClose, canClose});
  const catchUp = useCatchUp();
  const [rank] = useState(nextRank);
  const isOpen = !!open;

  useEffect(() => {
    if (!history || !isOpen) return undefined;
    let isWanted = true;
    const ask = (): Answer => !isWanted || latest.current.canClose?.();
    const close = openInOrder(history, rank, {
      onClose: () => latest.current.onClose(),
      catchUp,
      // The code that started a move may just have saved or closed this layer. The user's Back to
      // the page below starts none, and an answer at once spares the tab a round trip.
      canClose: () => (history.pending && latest.current.canClose ? catchUp().then(ask) : ask()),
    });
    return () => {
      isWanted = false;
      close();
    };
  }, [history, rank, isOpen, latest, catchUp]);
}

type Answer = ReturnType<NonNullable<LayerOptions['canClose']>>;

interface RankedLayer {
  readonly rank: number;
  readonly open: () => void;
  readonly close: () => void;
}

let lastRank = 0;
/** The layers that effects have opened in this synchronous run, lowest first. */
let justOpened: RankedLayer[] = [];

/** A parent first renders before its children, and so has the lower rank. */
function nextRank(): number {
  return ++lastRank;
}

/** `openLayer` for an effect, which React runs in an order of its own. Returns the cleanup. */
function openInOrder(history: IHistory, rank: number, options: LayerOptions): () => void {
  let close: () => Promise<void>;

  function forget(): void {
    justOpened = justOpened.filter(other => other !== layer);
  }

  function onClose(): void {
    forget();
    options.onClose!();
  }

  const layer: RankedLayer = {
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
    forget();
    layer.close();
  };
}
