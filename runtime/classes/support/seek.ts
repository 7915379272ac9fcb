import { POS } from 'actiongen/runtime';

/**
 * Returns the position that a Seek leads to in `size` bytes. As the contract says, it is a whole number within the
 * data, and the offset's sign counts only from CURRENT.
 */
export function seekPosition(offset: number, origin: POS, position: number, size: number): number {
  const distance = Math.trunc(offset);
  let target: number;
  if (origin === POS.CURRENT) target = position + distance;
  else if (origin === POS.START) target = Math.abs(distance);
  else target = size - Math.abs(distance);
  return Math.max(0, Math.min(size, target));
}
