// `actiongen/state`: watching objects, and saving them with all that they own.
export { isRestoring } from '../core/lifecycle/restoring.js';
export { type Change, flushChanges } from './changes.js';
export type { Problem, SavedObject, Snapshot } from './format.js';
export { observe, type ObserveOptions } from './observe.js';
export { restore, type RestoreOptions } from './restore.js';
export { snapshot, type SnapshotOptions } from './snapshot.js';
