import { POS } from 'actiongen/runtime';

/** The position that a Seek leads to in `size` bytes, by the contract: whole, within the data, and with the sign dropped except from CURRENT. */
export function seekPosition(offset: number, origin: POS, position: number, size: number): number {
  const distance = Math.trunc(offset);
  const target =
    origin === POS.CURRENT
      ? position + distance
      : origin === POS.START
        ? Math.abs(distance)
        : size - Math.abs(distance);
  return Math.max(0, Math.min(size, target));
}
