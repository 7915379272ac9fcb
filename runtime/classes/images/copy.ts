import { type ActionObject, type ClassInfo, ERR, getClass } from 'actiongen/runtime';
import type { BitmapObject } from '../../../generated/classes/index.js';
import { writeWhole } from '../support/feeds.js';
import { refuse } from '../support/refusal.js';
import { type Image, overlay } from './pixels.js';

const isBitmapClass = (info: ClassInfo | null): boolean =>
  !!info && (info.name === 'Bitmap' || isBitmapClass(info.base));

/** Carries out CopyData for an image, which is drawn onto a Bitmap, and written to anything else. */
export function copyImage(image: Image, dest: ActionObject): void {
  if (!isBitmapClass(getClass(dest))) return writeWhole(dest, image.pixels);
  if (!dest.initialised()) refuse(ERR.NotInitialised, 'the destination has not been initialised');
  const bitmap = dest as BitmapObject;
  if (bitmap.pixels !== image.pixels) overlay(bitmap, image, 0, 0);
  dest['$changed']('pixels');
}
