export { File } from '../../classes/file.js';
export { FL, type FileFields, type FileHandlers, FileMixin, type FileObject } from '../../generated/classes/index.js';
