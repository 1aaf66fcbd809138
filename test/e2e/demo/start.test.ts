import {serveDemoSource} from './serve.js';
import {Visitor} from './visitor.js';

describe('demo: as `npm start` serves it, Back, Back and a reload at the leave dialog', () => {
  const visitor = Visitor.forEachTest(() => serveDemoSource([]));

  it('keep the user on the form of the orders app', async () => {
    await visitor.open('/orders/2', 'Order 2');
    await visitor.follow('Edit', 'Edit order 2');
    await visitor.insistsOnLeaving('/orders/2 [/orders/2/edit]', 'Edit order 2');
  });

  it('keep the user on the form of the plain app', async () => {
    await visitor.open('/plain/', 'The engine, with no framework');
    await visitor.follow('Label', 'Shipping label');
    await visitor.insistsOnLeaving('/plain/ [/plain/#/label]', 'Shipping label');
  });

  it('keep the user on the form of the Vue app', async () => {
    await visitor.open('/vue/', 'vue-router, on the engine');
    await visitor.follow('Count', 'Stock count');
    await visitor.insistsOnLeaving('/vue/ [/vue/count]', 'Stock count');
  });
});
