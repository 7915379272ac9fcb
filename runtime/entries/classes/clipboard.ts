export { Clipboard } from '../../classes/clipboard.js';
export {
  type ClipboardFields,
  type ClipboardHandlers,
  ClipboardMixin,
  type ClipboardObject,
} from '../../../generated/classes/index.js';
