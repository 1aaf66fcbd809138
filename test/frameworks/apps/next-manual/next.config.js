export default {outputFileTracingRoot: process.env.APP_ROOT, experimental: {cpus: 1}};
