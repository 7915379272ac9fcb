// `actiongen/runtime`. It lives outside runtime/, which the generated stubs import and which may not import them back.
export * from '../core/index.js';
export * from '../../generated/index.js';
