import {MemoryHistory, RouteMatch, Router, intParam, listParam} from 'snapback-router';

export const router = new Router<'sidebar' | 'dialog'>(new MemoryHistory());

export const route = router.$route({
  $query: {lang: true},
  $metadata: {title: 'Shop', secure: false},
  $children: {
    about: true,
    hidden: false,
    signIn: {$match: 'login', $query: {returnTo: true}},
    orders: {
      $exact: true,
      $metadata: {icon: 'box'},
      $query: {page: intParam({default: 1}), tag: listParam()},
      $children: {id: {$match: intParam(), $exact: true, $children: {edit: true}}},
    },
    users: {
      $children: {
        name: {$match: RouteMatch.SEGMENT, $extension: {age: undefined as number | undefined}},
      },
    },
  },
});

export const sidebar = router.$route('sidebar', {cart: true});

export const strict = router.$route({
  $strict: true,
  about: {$query: {q: true}},
  teams: {
    $query: {page: intParam({default: 1})},
    $children: {team: {$match: /\w+/, $children: {member: {$match: intParam()}}}},
  },
});
