const NEXT = '../node_modules/next/dist/bin/next';

export const PRODUCTION = {build: [NEXT, 'build'], serve: [NEXT, 'start', '-H', '127.0.0.1']};
export const DEVELOPMENT = {serve: [NEXT, 'dev', '-H', '127.0.0.1']};
