export { Pointer } from '../../classes/pointer.js';
export {
  type PointerFields,
  type PointerHandlers,
  PointerMixin,
  type PointerObject,
} from '../../../generated/classes/index.js';
