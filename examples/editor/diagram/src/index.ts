export * from '../generated/index.js';
export { Editor, findClasses } from './editor.js';
export { Connector, Diagram, Group, Item } from './items.js';
export { limitChange } from './limits.js';
export * from './shapes.js';
