export { Bitmap } from '../../classes/bitmap.js';
export { BitmapMixin, type BitmapOptionalHandlers } from '../../classes/release-1.0.js';
export { type BitmapFields, type BitmapHandlers, type BitmapObject } from '../../../generated/classes/index.js';
