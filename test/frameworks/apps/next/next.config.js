const config = JSON.parse(process.env.APP_CONFIG);

export default {
  reactStrictMode: true,
  devIndicators: false,
  outputFileTracingRoot: process.env.APP_ROOT,
  experimental: {cpus: 1},
  // A static export has no server, and leaves out the files that need one.
  // Next 15 finds no page if there is only one extension.
  pageExtensions: config.output === 'export' ? ['tsx', 'jsx'] : ['server.js', 'jsx'],
  ...config,
};
