import type { Core } from '../core/objects/core.js';

/**
 * Lists an object and all that it owns: each before its children, and those in their order. An object that `isLeftOut` takes its
 * children with it. There is no recursion, as a chain of owners may be of any length.
 */
export function listTree(root: Core, isLeftOut?: (core: Core) => boolean): Core[] {
  const cores: Core[] = [];
  const stack = [root];
  for (let core = stack.pop(); core; core = stack.pop()) {
    cores.push(core);
    if (core.children) for (const child of [...core.children].reverse()) if (!isLeftOut?.(child)) stack.push(child);
  }
  return cores;
}
