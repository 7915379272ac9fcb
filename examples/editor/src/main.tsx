import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.js';
import { type RemoteEditor, runSession } from './session.js';

const root = createRoot(document.querySelector('#app')!);
const state: { editor?: RemoteEditor; starts: number; message: string } = { starts: 0, message: '' };

function update(changes: Partial<typeof state>): void {
  const { editor, starts, message } = Object.assign(state, changes);
  root.render(
    <StrictMode>
      {editor && <App key={starts} editor={editor} say={say} />}
      <p className="message" role="status">
        {message}
        {message && <button onClick={() => say('')}>Dismiss</button>}
      </p>
    </StrictMode>,
  );
}

const say = (message: string): void => update({ message });

runSession((editor) => update({ editor, starts: state.starts + 1 }), say).catch((error: Error) =>
  say(`The editor cannot start: ${error.message}`),
);
