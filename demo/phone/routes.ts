/// <reference types="vite/client" />
import {RouteMatch, Router, intParam, notFound} from 'snapback-router';
import {JOBS, MESSAGES} from './data.js';
import {history} from './history.js';

export const router = new Router(history);

// A Back arrow shows the title of the page behind.
export const route = router.$route({
  home: {$match: ''},
  jobs: {
    $exact: true,
    $metadata: {title: 'Jobs'},
    $children: {
      id: {
        $match: intParam(),
        $exact: true,
        $metadata: {title: 'Job'},
        $children: {parts: {$metadata: {title: 'Parts'}}},
      },
    },
  },
  inbox: {
    $exact: true,
    $metadata: {title: 'Inbox'},
    $children: {id: {$match: intParam(), $metadata: {title: 'Message'}}},
  },
  me: {
    $exact: true,
    $metadata: {title: 'Me'},
    $children: {stock: {$metadata: {title: 'Van stock'}}},
  },
  notFound: {$match: RouteMatch.REST},
});

route.home.$guard(() => route.jobs);

export const job = route.jobs.id.$load(next => find(JOBS, next.$params.id));
export const message = route.inbox.id.$load(next => find(MESSAGES, next.$params.id));

/** This feature brings its own routes, data and pages, when it is first needed. */
export const stock = route.me.stock.$lazy(async parent => {
  return (await import('./stock.js')).default(parent);
});

function find<T extends {id: number}>(items: readonly T[], id: number): T {
  const found = items.find(item => item.id === id);
  if (!found) throw notFound();
  return found;
}

// The shell shows failures, so they need not go to the console as well.
router.$onError(() => {});

// A hot update of this file would start a second router, and leave the old one's guards running.
import.meta.hot?.dispose(() => router.$dispose());
import.meta.hot?.accept(() => location.reload());
