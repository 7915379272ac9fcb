import { onTestFinished } from 'vitest';
import { Editor, FILES } from '../../support/editor.js';

/** An editor for the length of one test. */
export async function editing(files = FILES, project = undefined, capabilities = undefined) {
  const editor = await Editor.on(files, project, capabilities);
  onTestFinished(editor.stop);
  return editor;
}

export const PATIENT = { timeout: 20_000 };
export const WHOLE = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
