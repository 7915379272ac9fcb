export { File } from '../../classes/file.js';
export { FileMixin, type FileOptionalHandlers } from '../../classes/release-1.0.js';
export { FL, type FileFields, type FileHandlers, type FileObject } from '../../../generated/classes/index.js';
