// Handlebars declares its runtime only under a name that Node's ES modules cannot resolve.
declare module 'handlebars/runtime.js' {
  const runtime: unknown;
  export default runtime;
}
