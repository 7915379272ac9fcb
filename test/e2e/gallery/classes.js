// Vitest compiles the gallery's source, once its generated code is up to date.
import { build } from 'actiongen';
import { GALLERY } from './support.js';

const { ok } = await build({ cwd: GALLERY });
if (!ok) throw new Error('The IDL of the gallery has errors. Run `actiongen build` there to see them.');

export const { Document, Script, Sound, Vector, XML } = await import('../../../examples/gallery/src/index.ts');
export const { chime } = await import('../../../examples/gallery/src/support/wav.ts');
