import {expect} from 'chai';
import {createRef, forwardRef, type ComponentProps} from 'react';
import {renderToString} from 'react-dom/server';
import {createLink} from 'snapback-router/react';
import {flush, stackOf} from '../router/setup.js';
import {manualLoader, openShop} from '../router/shop.js';
import {expectError} from '../support/errors.js';
import {click, fire, render} from './render.js';

const Chip = forwardRef<HTMLAnchorElement, ComponentProps<'a'> & {tone: string}>(
  ({tone, ...props}, ref) => <a {...props} className={tone} ref={ref} />,
);
const ChipLink = createLink(Chip);

function Button({onClick, disabled}: ComponentProps<'button'>) {
  return <button onClick={onClick} disabled={disabled} />;
}
const ButtonLink = createLink(Button);

describe('createLink', () => {
  it('gives the component its own props, the ref and an href that follows the URL', async () => {
    const {route} = await openShop('/orders/7');
    const ref = createRef<HTMLAnchorElement>();
    const link = (
      <ChipLink to={route.orders.id.edit} hash="top" tone="calm" replace ref={ref}>
        Edit
      </ChipLink>
    );
    expect(renderToString(link)).to.equal('<a href="/orders/7/edit#top" class="calm">Edit</a>');
    const view = render(link);
    await route.orders.id.$push({id: 8});
    await flush();
    expect([view.hrefs(), ref.current]).to.eql([['/orders/8/edit#top'], view.find()]);
  });

  it('preloads, navigates, and leaves to the browser what Link does', async () => {
    const {router, route, history} = await openShop();
    const {requests} = manualLoader(route.a);
    const link = render(<ChipLink to={route.a} tone="calm" preload />).find();
    fire(link, 'mouseover');
    requests[0]!.resolve('a');
    expect([click(link, {ctrlKey: true}), click(link)]).to.eql([true, false]);
    await router.$settled();
    expect([stackOf(history), requests.length]).to.eql(['/ [/a]', 1]);
  });

  it('navigates for any click on a button, unless that is disabled or prevented', async () => {
    const {router, route} = await openShop();
    const view = render(<ButtonLink to={route.a} disabled />);
    view.find('button').click();
    view.update(<ButtonLink to={route.a} onClick={event => event.preventDefault()} />);
    click(view.find('button'));
    expect(router.$routing).to.equal(false);
    view.update(<ButtonLink to={route.a} />);
    click(view.find('button'), {shiftKey: true});
    await router.$settled();
    expect(route.a.$matched).to.equal(true);
  });

  it('refuses what is no component, as after a wrong import', () => {
    expectError(() => createLink(undefined as never), 'invalid-argument', 'takes a component');
  });
});
