export { JPEG } from '../../classes/jpeg.js';
export { type JPEGFields, type JPEGHandlers, JPEGMixin, type JPEGObject } from '../../../generated/classes/index.js';
