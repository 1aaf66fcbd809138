import {action} from 'mobx';

/** MobX's `runInAction`, less its look-up of the function's name, which is slow in V8. */
export const inAction = /* @__PURE__ */ action('router', <T>(work: () => T): T => work());
