const {baseURL, hashMode = false} = JSON.parse(process.env.APP_CONFIG);

export default {
  modules: ['snapback-router/nuxt'],
  compatibilityDate: '2026-01-01',
  telemetry: false,
  devtools: {enabled: false},
  sourcemap: false,
  ssr: !hashMode,
  router: {options: {hashMode}},
  app: {baseURL, head: {link: [{rel: 'icon', href: 'data:,'}]}},
};
