/** What the module uses of Nuxt. With this it needs no `@nuxt/kit`. */
export interface NuxtInstance {
  /** The app's configuration. */
  options: {plugins: unknown[]; build: {transpile: unknown[]}};
  /** Registers a build hook. */
  hook(
    name: 'pages:routerOptions',
    callback: (context: {files: {path: string; optional?: boolean}[]}) => void,
  ): unknown;
}

/** The module for `modules` in `nuxt.config`. It provides the engine as `useNuxtApp().$history`. */
export default function snapbackModule(_options: unknown, nuxt: NuxtInstance): void {
  // Else the development server would bundle the app's own imports into a second engine.
  nuxt.options.build.transpile.push('snapback-router');
  nuxt.options.plugins.unshift({src: pathOf('nuxt/plugin.js'), mode: 'client'});
  nuxt.hook('pages:routerOptions', ({files}) => {
    // First, so that the plugin can tell of an app's own `history` option.
    files.unshift({path: pathOf('nuxt/router-options.js'), optional: true});
  });
}

/** Nuxt takes paths with forward slashes, and on Windows with none before the drive. */
function pathOf(file: string): string {
  return decodeURIComponent(new URL(file, import.meta.url).pathname).replace(/^\/(?=[a-z]:)/i, '');
}
