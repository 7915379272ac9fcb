import { ERR } from '../../generated/errors.js';
import { ActionError } from './errors.js';
import { VERSION } from './shared.js';

/** Stops code that needs a newer runtime before it fails in some obscure way. */
export function requireRuntime(needed: string): void {
  const ours = VERSION.split('.').map(Number);
  const gaps = needed.split('.').map((part, index) => Number(part) - (ours[index] ?? 0));
  if ((gaps.find((gap) => gap !== 0) ?? 0) > 0) {
    throw new ActionError(
      ERR.WrongVersion,
      `This generated code needs actiongen ${needed} or later, but ${VERSION} is installed`,
    );
  }
}
