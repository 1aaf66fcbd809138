import {defineConfig, type Connect, type Plugin} from 'vite';

/** Vite answers unknown paths with the main app. Those under `/vue/` belong to the Vue one. */
const rewrite: Connect.NextHandleFunction = (request, _response, next) => {
  const isPage = request.headers.accept?.includes('text/html');
  if (isPage && /^\/vue([/?]|$)/.test(request.url ?? '')) request.url = '/vue/index.html';
  next();
};

const vueDeepLinks: Plugin = {
  name: 'vue-deep-links',
  configureServer: server => void server.middlewares.use(rewrite),
  configurePreviewServer: server => void server.middlewares.use(rewrite),
};

export default defineConfig({
  plugins: [vueDeepLinks],
  // The demo runs on the library's source.
  resolve: {tsconfigPaths: true},
  define: {
    __VUE_OPTIONS_API__: false,
    __VUE_PROD_DEVTOOLS__: false,
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
  },
  build: {rolldownOptions: {input: ['index.html', 'plain/index.html', 'vue/index.html']}},
});
