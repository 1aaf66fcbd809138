import {expect} from 'chai';
import * as React from 'react';
import {MemoryHistory, type Outcome} from 'snapback-router';
import {useBlocker as useHistoryBlocker} from 'snapback-router/history/react';
import {useBlocker} from 'snapback-router/react';
import {afterTest, flush} from '../router/setup.js';
import {openShop, type Shop} from '../router/shop.js';
import {until} from '../support/wait.js';
import {render} from './render.js';

type Save = (markClean: () => void, leave: () => Promise<Outcome>) => void | Promise<void>;
type Action = () => void | Promise<void>;

const HOOKS: Record<string, (shop: Shop, dirty: boolean) => {blocked: unknown}> = {
  useBlocker: ({route}, dirty) => useBlocker(route.a, dirty),
  useBlockerWithFunction: ({router}, dirty) => useBlocker(router, () => dirty),
  useHistoryBlocker: ({history}, dirty) => useHistoryBlocker(history, dirty),
};

/** Each gives the props of a form that runs `action`. */
const FORMS: Record<string, (action: Action) => React.ComponentProps<'form'>> = {
  'a form action': action => ({action}),
  useActionState: action => ({action: React.useActionState(action, undefined)[1]}),
  useTransition(action) {
    const [, start] = React.useTransition();
    return {onSubmit: event => (event.preventDefault(), start(action))};
  },
};

const SAVES: Record<string, Save> = {
  'marks the form clean and leaves at once'(markClean, leave) {
    markClean();
    void leave();
  },
  async 'saves, marks the form clean, and awaits leaving'(markClean, leave) {
    await flush();
    markClean();
    await leave();
  },
  async 'marks the form clean, saves, and leaves'(markClean, leave) {
    markClean();
    await flush();
    void leave();
  },
  async 'saves, marks the form clean in a transition, and leaves'(markClean, leave) {
    await flush();
    React.startTransition(markClean);
    void leave();
  },
};

(parseInt(React.version) > 18 ? describe : describe.skip)('useBlocker asks nothing', () => {
  beforeEach(() => {
    // React reads the form with the global class, and Node's own refuses an element.
    const {FormData} = globalThis;
    globalThis.FormData = window.FormData;
    afterTest(() => (globalThis.FormData = FormData));
  });

  // React 19.3 renders each transition by itself, in lanes that wrap around after ten.
  it('when the saved form is slow to render, in whichever lane React has put it', async () => {
    function Slow() {
      for (const end = Date.now() + 7; Date.now() < end;);
      return null;
    }
    for (let round = 0; round < 11; round++) {
      const history = new MemoryHistory();
      let save!: () => void;
      let touch!: () => void;
      function Form() {
        const [dirty, setDirty] = React.useState(true);
        const {blocked} = useHistoryBlocker(history, dirty);
        const [, setCount] = React.useState(0);
        React.useEffect(() => {
          save = () => setDirty(false);
          touch = () => setCount(1);
        }, []);
        return (
          <p>
            {!dirty && <Slow />}
            {blocked ? 'Leave?' : 'Save'}
          </p>
        );
      }
      const view = render(<Form />, {strict: false});
      const frames = view.record();
      // With the two below, this takes three lanes a round, so that every lane gets its turn.
      React.startTransition(touch);
      await flush();
      React.startTransition(save);
      await Promise.resolve();
      void history.push('/b');
      await until(() => history.ref === '/b' || frames.includes('Leave?'), true);
      expect(frames).not.to.include('Leave?');
    }
  });

  for (const [form, useForm] of Object.entries(FORMS)) {
    for (const [name, save] of Object.entries(SAVES)) {
      for (const [hook, useHook] of Object.entries(HOOKS)) {
        it(`when ${form} ${name}, under ${hook}`, async () => {
          const shop = await openShop('/a');
          function Form() {
            const [dirty, setDirty] = React.useState(true);
            const props = useForm(() =>
              save(
                () => setDirty(false),
                () => shop.history.push('/b'),
              ),
            );
            const {blocked} = useHook(shop, dirty);
            return (
              <form {...props}>
                <button>{blocked ? 'Leave?' : 'Save'}</button>
              </form>
            );
          }
          const view = render(<Form />);
          const frames = view.record();
          view.find('button').click();
          await until(() => shop.route.b.$matched, true);
          expect(frames).not.to.include('Leave?');
        });
      }
    }
  }
});
