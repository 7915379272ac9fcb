// Starts the worker, keeps its diagram in the browser's storage, and starts another if it dies.
import { Editor, type EditorObject } from '@editor/diagram';
import { connect, type Remote } from 'actiongen/remote';
import { errorReason } from 'actiongen/runtime';
import { observe } from 'actiongen/state';
import { classes } from './classes.js';
import { drawWelcome } from './welcome.js';

export type RemoteEditor = Remote<EditorObject>;

const KEY = 'diagram';
/** A worker that dies this often is not started again, as its diagram may be what kills it. */
const MOST_STARTS = 5;

export async function runSession(show: (editor: RemoteEditor) => void, say: (message: string) => void): Promise<void> {
  let text = localStorage.getItem(KEY);

  function keep(saved: string): void {
    if (saved === text) return;
    text = saved;
    try {
      localStorage.setItem(KEY, saved);
    } catch {
      say('The browser has no room to keep this diagram. Save it to a file.');
    }
  }

  for (let starts = 0; starts < MOST_STARTS; starts++) {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const editor = await connect(worker, Editor, { classes });
    if (text === null) await drawWelcome(editor);
    if (await editor.open(text ?? editor.saved, false)) {
      const copy = `${KEY}-${Date.now()}`;
      localStorage.setItem(copy, text!);
      say(`The stored diagram cannot be opened, and is kept in localStorage as "${copy}": ${errorReason(editor)}`);
    } else if (starts > 0) {
      say('The worker stopped. Your diagram has been recovered, without its history and the clipboard.');
    }
    observe(editor, () => keep(editor.saved));
    show(editor);
    await editor.$closed;
    worker.terminate();
    text = editor.saved;
    say('The worker stopped. Starting another…');
  }
  say('The worker keeps stopping. Your diagram is stored: reload the page to try again.');
}
