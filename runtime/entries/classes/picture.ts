export { Picture } from '../../classes/picture.js';
export {
  type PictureFields,
  type PictureHandlers,
  PictureMixin,
  type PictureObject,
} from '../../../generated/classes/index.js';
export type { Image } from '../../classes/images/pixels.js';
