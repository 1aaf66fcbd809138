// What the adapter uses of Nuxt's public module. The real app of test/frameworks checks it.
declare module 'nuxt/app' {
  export interface Plugin<TProvided> {
    name: string;
    enforce: 'pre';
    dependsOn: string[];
    setup(nuxtApp: {$router?: import('vue-router').Router}): {provide: TProvided};
  }
  export function defineNuxtPlugin<TProvided>(plugin: Plugin<TProvided>): Plugin<TProvided>;
}
