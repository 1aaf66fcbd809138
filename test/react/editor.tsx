import type {RouteMatch, Router} from 'snapback-router';
import {useBlocker, type BlockerCondition} from 'snapback-router/react';

/** A form with a leave dialog of its own. It is no observer. */
export function Editor({target, when}: {target: RouteMatch | Router; when: BlockerCondition}) {
  const {blocked, proceed, stay} = useBlocker(target, when);
  if (!blocked) return 'Editing';
  return (
    <p>
      Leave for {blocked.to.ref}?
      <button id="proceed" onClick={proceed} />
      <button id="stay" onClick={stay} />
    </p>
  );
}
