import { ERR } from 'actiongen/runtime';
import { refuse } from '../support/refusal.js';
import type { Image } from './pixels.js';

/** Refuses a restored image whose pixels do not fill it. */
export function demandPixels({ width, height, pixels }: Image): void {
  if (pixels.length !== width * height * 4)
    refuse(ERR.InvalidData, `${pixels.length} bytes are not the pixels of ${width} by ${height}`);
}
