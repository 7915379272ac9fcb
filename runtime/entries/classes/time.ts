export { Time } from '../../classes/time.js';
export { type TimeFields, type TimeHandlers, TimeMixin, type TimeObject } from '../../../generated/classes/index.js';
