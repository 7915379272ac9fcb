export { Memory } from '../../classes/memory.js';
export {
  type MemoryFields,
  type MemoryHandlers,
  MemoryMixin,
  type MemoryObject,
} from '../../../generated/classes/index.js';
