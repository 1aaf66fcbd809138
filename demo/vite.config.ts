import {defineConfig, type Connect, type Plugin} from 'vite';

/** Vite answers unknown paths with the orders app. These belong to the others. */
const findApp: Connect.NextHandleFunction = (request, response, next) => {
  const {url = '', headers} = request;
  if (/^\/plain(\?|$)/.test(url)) {
    response.writeHead(302, {Location: url.replace('/plain', '/plain/')}).end();
    return;
  }
  const isPage = headers.accept?.includes('text/html');
  const app = /^\/(vue|phone)([/?]|$)/.exec(url)?.[1];
  if (isPage && app) request.url = `/${app}/index.html`;
  next();
};

const otherApps: Plugin = {
  name: 'other-apps',
  configureServer: server => void server.middlewares.use(findApp),
  configurePreviewServer: server => void server.middlewares.use(findApp),
};

export default defineConfig({
  plugins: [otherApps],
  // The demo runs on the library's source.
  resolve: {tsconfigPaths: true},
  define: {
    __VUE_OPTIONS_API__: false,
    __VUE_PROD_DEVTOOLS__: false,
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
  },
  build: {
    rolldownOptions: {
      input: ['index.html', 'plain/index.html', 'vue/index.html', 'phone/index.html'],
    },
  },
});
