import type {Outcome} from '../../history/index.js';
import {buildRef} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import type {Navigation} from './navigation.js';
import type {Navigator} from './navigator.js';

/** Sees to it that the router ends up showing something for the URL that it finds itself on. */
export class Opening {
  /** Routes were declared since the URL was last matched. */
  outdated = false;
  /** Hooks have been asked about the URL that the router was opened on. */
  judged = false;
  /** The navigation under way is the fallback for a refused one. */
  recovering = false;
  #wentHome = false;

  /** Starts the navigation that is called for now that the last one has ended, if any is. */
  followUp(
    {history, groups, transition}: Navigator,
    {status}: Outcome,
    initial: boolean,
    navigation: Navigation | undefined,
  ): Promise<Outcome> | undefined {
    const refused = status === 'vetoed' || status === 'failed';
    const stranded = refused && (initial || this.recovering || (this.judged && !transition));
    this.recovering = false;
    if (!stranded) {
      if (transition && !this.outdated) return undefined;
      this.outdated = false;
      return history.revalidate();
    }

    // If only parallel groups objected, the page does without them.
    const leaves = navigation?.objectors.map(group => group.name!) ?? [];
    const opened = resolveRef(groups, history.ref);
    if (
      navigation?.objectors[0] &&
      navigation.objectors.every(({index}) => index && opened.paths[index])
    ) {
      this.recovering = true;
      const ref = buildRef(groups, fixedSource(opened), {parts: [], keepsOpen: true, leaves});
      return history.replace(ref, navigation.request.to.data);
    }
    if (this.#wentHome || history.ref === '/') return undefined;
    this.recovering = this.#wentHome = true;
    return history.replace('/');
  }
}
