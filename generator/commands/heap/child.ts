// The process that isolate.ts starts.
import type { Hooks } from '../hooks.js';
import type { ChildReport, ChildRequest } from './isolate.js';

/** Each command is loaded only when it is asked for, as the heap is short. */
async function loadCommand(name: ChildRequest['command']): Promise<(options: never, hooks: Hooks) => unknown> {
  switch (name) {
    case 'build':
      return (await import('../build/build.js')).buildInProcess;
    case 'check':
      return (await import('../build/build.js')).checkInProcess;
    case 'docs':
      return (await import('../docs/docs.js')).writeDocsInProcess;
    case 'scaffold':
      return (await import('../scaffold/scaffold.js')).scaffoldInProcess;
    case 'breaking':
      return (await import('../breaking/breaking.js')).findBreaksInProcess;
  }
}

const send = (report: ChildReport): Promise<unknown> => new Promise((resolve) => process.send!(report, resolve));

// Nothing is to be written for a command that has been killed.
process.once('disconnect', () => process.exit());
process.once('message', async ({ command, options }: ChildRequest) => {
  const run = await loadCommand(command);
  const result = await run(options as never, {
    onProgress: (text) => void send({ hook: 'onProgress', text }),
    onInput: (text) => void send({ hook: 'onInput', text }),
    onOutputFolder: (text) => void send({ hook: 'onOutputFolder', text }),
  });
  await send({ result });
  // A plugin of Prettier's may have left a timer.
  process.exit();
});
