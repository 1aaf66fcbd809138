import {makeAutoObservable} from 'mobx';
import {RouteMatch, Router, type IHistory} from 'snapback-router';
import {Link, Route} from 'snapback-router/react';
import {afterTest} from '../../router/setup.js';
import {render} from '../render.js';

/** An app as mobx-router would have it: hooks that reach the store, and a store that navigates. */
export async function openGallery(history: IHistory) {
  const router = new Router(history);
  afterTest(() => router.$dispose());
  const route = router.$route({
    home: {$match: ''},
    admin: true,
    albums: {$children: {name: {$match: RouteMatch.SEGMENT}}},
    notFound: {$match: RouteMatch.REST},
  });
  const album = route.albums.name;

  const store = makeAutoObservable({
    isAdmin: false,
    uploading: false,
    title: undefined as string | undefined,
    setTitle(title?: string) {
      this.title = title;
    },
    setUploading(uploading: boolean) {
      this.uploading = uploading;
    },
    signIn() {
      this.isAdmin = true;
      return route.admin.$push();
    },
  });

  route.admin.$beforeEnter(() => store.isAdmin);
  album.$afterEnter(() => store.setTitle(album.$params.name));
  album.$afterUpdate(() => store.setTitle(`${album.$params.name}, after ${store.title}`));
  album.$beforeLeave(() => !store.uploading);
  album.$afterLeave(() => store.setTitle());
  await router.$settled();

  const view = render(
    <>
      <Link to={album} params={{name: 'New York'}} />
      <Route match={route.home}>Home</Route>
      <Route match={route.admin}>Admin</Route>
      <Route match={album}>{() => `Album ${store.title}`}</Route>
      <Route match={route.notFound}>{match => `Nothing at ${match.$params.notFound}`}</Route>
    </>,
  );
  return {router, route, store, view};
}
