/**
 * The routers that the gauntlet compares, in the table's order. Each has a file in `apps/`.
 * @type {Record<string, string>}
 */
export const LIBRARIES = {
  ours: 'snapback-router',
  'react-router': 'React Router',
  'ours-react-router': 'React Router on the engine',
  tanstack: 'TanStack Router',
  'ours-tanstack': 'TanStack Router on the engine',
  'vue-router': 'vue-router',
  'ours-vue-router': 'vue-router on the engine',
  angular: 'Angular',
  'ours-angular': 'Angular on the engine',
  history: '`history` 5',
  'boring-router': 'Boring Router',
  platform: 'The Navigation API, by hand',
};

/** @param {string} app */
export const isPeer = app => app in LIBRARIES && !app.startsWith('ours');
