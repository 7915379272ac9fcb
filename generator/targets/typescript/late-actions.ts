// The typings of the actions that reference classes gained after a release, and of the members that sub-classes already
// had under those names.
import type { Class, Field } from '../../model/model.js';
import { hasMethod } from '../../model/names.js';
import { arrayText } from '../layout.js';

/**
 * Returns a signature that callers see as it is written, but that any member of a sub-class may override. TypeScript
 * compares overloads with their type parameters taken as `any`, so the signature is generic, and is declared twice.
 */
export function listOverloads(name: string, parameters: string, result: string): string[] {
  const signature = `${name}<Args extends ${arrayText([parameters])}, Result extends ${result}>(...args: Args): NoInfer<Result>`;
  return [signature, signature];
}

/** Whether a field has the name of a base's method, which TypeScript allows only if the field's type is `any`. */
export const replacesMethod = ({ hidden }: Class, { key }: Field): boolean =>
  hidden.some((action) => hasMethod(action) && action.key === key);
