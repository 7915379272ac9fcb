// The package's `handlebars/runtime` has neither typings nor, for ES modules, a path that resolves.
declare module 'handlebars/dist/cjs/handlebars.runtime.js' {
  import type Handlebars from 'handlebars';
  const runtime: typeof Handlebars;
  export default runtime;
}
