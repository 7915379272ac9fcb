export { Bitmap } from '../../classes/bitmap.js';
export {
  type BitmapFields,
  type BitmapHandlers,
  BitmapMixin,
  type BitmapObject,
} from '../../generated/classes/index.js';
