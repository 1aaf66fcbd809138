import type {IHistory} from '../history/index.js';
import {useLayer as useHistoryLayer, type UseLayerOptions} from '../history/react/index.js';
import type {Router} from '../router/index.js';
import {historyOf} from './history-of.js';

/**
 * Lets Back close a menu, a drawer or a dialog: keeps a layer in the history while `open` is true
 * and the component is mounted. `onClose` is called when anything else closes the layer, and should
 * set `open` to false.
 */
export function useLayer(
  source: IHistory | Router,
  open: boolean,
  onClose: () => void,
  options?: UseLayerOptions,
): void {
  useHistoryLayer(historyOf(source), open, onClose, options);
}
