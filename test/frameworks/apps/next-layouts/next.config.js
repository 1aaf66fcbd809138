export default {
  cacheComponents: true,
  outputFileTracingRoot: process.env.APP_ROOT,
  experimental: {cpus: 1},
};
