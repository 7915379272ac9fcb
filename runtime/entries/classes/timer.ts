export { Timer } from '../../classes/timer.js';
export {
  type TimerFields,
  type TimerHandlers,
  TimerMixin,
  type TimerObject,
} from '../../../generated/classes/index.js';
