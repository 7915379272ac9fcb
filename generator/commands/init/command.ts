import { report, say } from '../report.js';
import { initProject } from './init.js';

const VERBS = { created: 'created', updated: 'updated', unchanged: 'kept   ', removed: 'removed' };

export async function initCommand(folder: string): Promise<number> {
  const { ok, diagnostics, files, testScript } = await initProject(folder);
  for (const { path, status } of files) say(`${VERBS[status]} ${path}`);
  const code = report(diagnostics, { reporter: 'text' });
  const test = testScript === 'test' ? 'npm test' : `npm run ${testScript ?? 'generate'}`;
  if (ok) say(`Next${folder === '.' ? '' : `, in ${folder}`}: npm install && ${test}`);
  return code;
}
