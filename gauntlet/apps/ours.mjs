// A before-hook for what a guard decides, and `$block` for what the user is asked.
import {reaction} from 'mobx';
import {RouteMatch, Router} from 'snapback-router';
import {history} from './shared/engine.mjs';
import {start} from './shared/hook-router.mjs';
import {asksUser, permits} from './shared/kit.mjs';

const router = start({
  history,
  Router,
  RouteMatch,
  allows: path => asksUser(path) || permits(path),
});

// With no transition, the question is whether to prompt on unload.
const blocker = router.$block(transition => !!transition && asksUser(transition.to.pathname));
reaction(() => blocker.blocked, answer);

async function answer(blocked) {
  if (!blocked) return;
  const isAllowed = await permits(blocked.to.pathname);
  if (blocked !== blocker.blocked) return;
  if (isAllowed) blocker.proceed();
  else blocker.stay();
}
