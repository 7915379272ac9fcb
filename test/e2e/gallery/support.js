import { join } from 'node:path';
import { Memory } from 'actiongen/classes';
import { errorName, errorReason } from 'actiongen/runtime';
import { ROOT } from '../../support/project.js';

export const GALLERY = join(ROOT, 'examples/gallery');
export const bytes = (text) => new TextEncoder().encode(text);
export const memorySource = (data) => ({ kind: 'object', object: Memory.create({ data }) });
export const outcome = (object, code) => `${errorName(code)}: ${errorReason(object)}`;

export function rewrite(memory, text) {
  memory.clear();
  memory.write(bytes(text));
}
