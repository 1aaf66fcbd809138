import {entryState, intParam, type LoadOptions} from 'snapback-router';
import {createRouter, flush} from './setup.js';

/** An app with a sign-in, as the recipe has it, at rest on the last of `refs`. Ada is signed in. */
export async function openMailbox(first: string, ...refs: string[]) {
  const {router, history} = createRouter(first);
  const route = router.$route({
    help: true,
    me: {$exact: true, $query: {q: true}, $children: {id: {$match: intParam()}}},
    signIn: {$query: {returnTo: true}},
  });
  const session: {user: string | undefined} = {user: 'ada'};
  route.me.$guard(
    (_next, {transition}) => !!session.user || route.signIn.$({returnTo: transition.to.ref}),
  );
  route.signIn.$guard(next => !session.user || (next.$params.returnTo ?? '/'));
  await router.$settled();
  for (const ref of refs) await history.push(ref);

  return {
    router,
    route,
    history,
    session,
    draft: () => entryState<string>(history, 'draft'),
    setUser: (user: string | undefined) => router.$setUser((session.user = user)),
    /** A loader that takes a moment, and tells whom it has loaded for. */
    loadMail: (options?: LoadOptions, at: Pick<typeof route, '$load'> = route.me as never) =>
      at.$load(() => {
        const mail = `Mail of ${session.user}`;
        return flush().then(() => mail);
      }, options),
  };
}

export type Mailbox = Awaited<ReturnType<typeof openMailbox>>;
