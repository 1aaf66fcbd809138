import {isHostNavigating, untilHostIsIdle} from '../../internal/host-navigations.js';
import {PATIENCE_MS} from '../../internal/join.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf, type Start, type Work} from '../core/ports.js';
import {reportFailure} from '../model/report-failure.js';
import type {Outcome} from '../model/types.js';

/**
 * Does `work` once the moves under way are over, a host router's too. The caller may be a guard or a
 * loader of one of them. It is then let go, and the work still follows. After an `await`, only time can tell.
 */
export function putOff(history: IHistory, work: Work): Promise<Outcome> {
  const port = editPortOf(history);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasCaller = true;

  const released = new Promise<Outcome>(resolve => {
    function letGo(): void {
      hasCaller = false;
      resolve({status: 'superseded'});
    }
    if (port.moves.some(move => move.isCause)) letGo();
    else timer = setTimeout(letGo, PATIENCE_MS);
  });

  function next(start: Start): Promise<Outcome> {
    if (port.moves.length) return port.putOff(() => next(start));
    if (isHostNavigating(history)) return untilHostIsIdle(history).then(() => next(start));
    clearTimeout(timer);
    return hasCaller ? work(start) : reportFailure(work(intent => port.start(intent)));
  }

  return port.putOff(next, released);
}
