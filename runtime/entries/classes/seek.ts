export { seekPosition } from '../../classes/support/seek.js';
