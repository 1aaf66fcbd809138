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
    return openInOrder(history, rank, {
      onClose: () => latest.current.onClose(),
      catchUp,
      get canClose() {
        return latest.current.canClose;
      },
    });
  }, [history, rank, isOpen, latest, catchUp]);
}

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

  const {onClose} = options;
  options.onClose = () => {
    forget();
    onClose!();
  };

  const layer: RankedLayer = {
    rank,
    open: () => (close = openLayer(history, options)),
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
