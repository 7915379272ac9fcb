// `actiongen/vite`
import { resolve } from 'node:path';
import type { ErrorPayload, Plugin, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import type { Options, Result } from './api.js';
import { runBuild } from './build.js';
import { Findings } from './diagnostics/findings.js';
import { formatReport } from './diagnostics/reporters.js';
import { inputFolders, OuterInputs, ownInputs } from './inputs.js';
import { loadConfig } from './load/config.js';
import { watch } from './watch.js';

const NAME = 'actiongen';
const reportOf = ({ diagnostics }: Result): string => formatReport(diagnostics, 'text', false).trimEnd();

function toOverlay(result: Result, root: string): ErrorPayload | undefined {
  const first = result.diagnostics.find(({ severity }) => severity === 'error');
  if (!first) return undefined;
  const loc = { file: resolve(root, first.file), line: first.line, column: first.column };
  return {
    type: 'error',
    err: { plugin: NAME, message: first.message, frame: reportOf(result), stack: '', id: loc.file, loc },
  };
}

async function serve(server: ViteDevServer, options: Options & { cwd: string }): Promise<void> {
  const { logger } = server.config;
  let overlay: ErrorPayload | undefined;
  server.ws.on('connection', () => overlay && server.ws.send(overlay));
  const stop = await watch(options, {
    onError: (error) => logger.error(`[${NAME}] ${String(error)}`),
    onResult(result) {
      const hadErrors = overlay !== undefined;
      overlay = toOverlay(result, options.cwd);
      if (result.diagnostics.length > 0) logger[result.ok ? 'warn' : 'error'](reportOf(result));
      // A fix may change no output, and then nothing else would take the overlay away.
      if (overlay ?? hadErrors) server.ws.send(overlay ?? { type: 'full-reload' });
    },
  });
  // A restart configures the new server before it closes the old one, so a plugin hook could not tell whose watcher to stop.
  // Vite 8 does not go through `server.close` either, but every version closes its own watcher.
  const close = server.watcher.close.bind(server.watcher);
  server.watcher.close = () => stop().then(close);
}

/** Builds when Vite starts and whenever a definition changes. `cwd` is Vite's root unless it is given. */
export function actiongen(options: Options = {}): Plugin {
  let resolved = { ...options, cwd: '.' };
  let serving = false;
  return {
    name: NAME,
    enforce: 'pre',
    configResolved({ root, command }) {
      resolved = { ...options, cwd: resolve(root, options.cwd ?? '.') };
      serving = command === 'serve';
    },
    configureServer: (server) => serve(server, resolved),
    async buildStart() {
      if (serving) return;
      const config = loadConfig(resolved, new Findings());
      const onInput = (path: string): void => this.addWatchFile(path);
      [...inputFolders(config), ...ownInputs(config), ...new OuterInputs().list(config)].forEach(onInput);
      const result = await runBuild(resolved, { onInput });
      if (!result.ok) this.error(reportOf(result));
      if (result.diagnostics.length > 0) this.warn(reportOf(result));
    },
  };
}

export default actiongen;
