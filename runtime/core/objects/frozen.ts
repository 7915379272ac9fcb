import { isBytes } from '../values/reader.js';
import { anyCoreOf } from './core.js';

/** Freezes the copy of a field's value at any depth. The original is elsewhere, so a change would be lost without a word. */
export function freezeDeeply(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || isBytes(value) || anyCoreOf(value)) return value;
  for (const each of Object.values(value)) freezeDeeply(each);
  return Object.freeze(value);
}
