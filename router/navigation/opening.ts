import type {Outcome} from '../../history/index.js';
import {buildRef} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import type {Navigation} from './navigation.js';
import type {Navigator} from './navigator.js';

/** Sees to it that the router ends up showing something for the URL that it finds itself on. */
export class Opening {
  /** Hooks have been asked about the URL that the router was opened on. */
  judged = false;
  /** The navigation under way is the fallback for a refused one. */
  recovering = false;
  #wentHome = false;

  /** Starts the navigation that is called for now that the last one has ended, if any is. */
  followUp(
    {history, groups, committed, revision}: Navigator,
    {status}: Outcome,
    initial: boolean,
    navigation: Navigation | undefined,
  ): Promise<Outcome> | undefined {
    const refused = status === 'vetoed' || status === 'failed';
    const stranded = refused && (initial || this.recovering || (this.judged && !committed));
    this.recovering = false;
    if (!stranded) return committed?.plan.revision === revision ? undefined : history.revalidate();

    // If only parallel groups objected, the page does without them.
    const objectors = navigation?.objectors ?? [];
    const opened = resolveRef(groups, history.ref);
    if (objectors.length && objectors.every(({index}) => index && opened.paths[index])) {
      const recipe = {parts: [], keepsOpen: true, leaves: objectors.map(group => group.name)};
      this.recovering = true;
      return history.replace(
        buildRef(groups, fixedSource(opened), recipe),
        navigation!.request.to.data,
      );
    }
    if (this.#wentHome || history.ref === '/') return undefined;
    this.recovering = this.#wentHome = true;
    return history.replace('/');
  }
}
