// `actiongen/runtime`. It joins core/ to the generated stubs, which import core/ and which core/ may not import back.
export * from '../core/index.js';
export * from '../../generated/index.js';
