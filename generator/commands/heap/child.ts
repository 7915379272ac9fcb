// The process that isolate.ts starts.
import { buildInProcess, checkInProcess } from '../build/build.js';
import { writeDocsInProcess } from '../docs/docs.js';
import type { Job, Message } from './isolate.js';

const COMMANDS = { build: buildInProcess, check: checkInProcess, docs: writeDocsInProcess };

const send = (message: Message): Promise<unknown> => new Promise((resolve) => process.send!(message, resolve));

// Nothing is to be written for a command that has been killed.
process.once('disconnect', () => process.exit());
process.once('message', async ({ command, options }: Job) => {
  const result = await COMMANDS[command](options, {
    onProgress: (text) => void send({ hook: 'onProgress', text }),
    onInput: (text) => void send({ hook: 'onInput', text }),
    onOutputFolder: (text) => void send({ hook: 'onOutputFolder', text }),
  });
  await send({ result });
  // A plugin of Prettier's may have left a timer.
  process.exit();
});
