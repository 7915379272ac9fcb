// `actiongen/remote`: objects that live in a worker or in another process.
export { connect, type ConnectOptions, disconnect, isRemote } from './client/connect.js';
export { serve, type ServeOptions, type Server } from './server/serve.js';
export type { Remote } from './types.js';
export type { CustomPort, Port } from './wire/ports.js';
