import {expect} from 'chai';
import {NavLink, Router} from 'react-router';
import {HistoryStore, MemoryHistory} from 'snapback-router';
import {render} from './render.js';

describe('React Router on a HistoryStore', () => {
  it('marks a link to a path that needs encoding as active', () => {
    const store = new HistoryStore(new MemoryHistory({initialRef: '/café'}));
    const view = render(
      <Router location={store.location} navigator={store}>
        <NavLink to="/café" />
      </Router>,
    );
    expect(view.find().getAttribute('aria-current')).to.equal('page');
  });
});
