// `actiongen/vite`
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { ErrorPayload, Plugin, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import type { Options, Result } from './api.js';
import { runBuild } from './commands/build/build.js';
import { DiagnosticLog } from './diagnostics/log.js';
import { formatReport } from './diagnostics/reporters.js';
import { listInputFolders, OuterInputs, listOwnInputs } from './commands/watch/inputs.js';
import { loadConfig } from './frontend/load/config.js';
import { watch } from './commands/watch/watch.js';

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

async function watchForServer(server: ViteDevServer, options: Options & { cwd: string }): Promise<void> {
  const { logger } = server.config;
  let overlay: ErrorPayload | undefined;
  server.ws.on('connection', () => {
    if (overlay) server.ws.send(overlay);
  });
  const stop = await watch(options, {
    onError: (error) => logger.error(`[${NAME}] ${String(error)}`),
    onResult(result) {
      const hadErrors = overlay !== undefined;
      overlay = toOverlay(result, options.cwd);
      if (result.diagnostics.length > 0) logger[result.ok ? 'warn' : 'error'](reportOf(result));
      if (overlay) server.ws.send(overlay);
      // A fix may change no output, and then nothing else would take the overlay away.
      else if (hadErrors) server.ws.send({ type: 'full-reload' });
    },
  });
  // A restart configures the new server before it closes the old one, so a plugin hook could not tell whose watcher to
  // stop. Vite 8 does not go through `server.close` either, but every version closes its own watcher.
  const close = server.watcher.close.bind(server.watcher);
  server.watcher.close = () => stop().then(close);
}

/**
 * Creates a temporary file that is rewritten whenever one of `inputs` changes or appears. A bundler watches only files
 * that exist, so it is given this file to watch in their place.
 */
function startChangeFile(inputs: OuterInputs): { file: string; stop: () => void } {
  const folder = mkdtempSync(join(tmpdir(), 'actiongen-'));
  const file = join(folder, 'changed');
  const touch = (): void => writeFileSync(file, String(Date.now()));
  touch();
  const stopPolling = inputs.poll(touch);
  const stop = (): void => {
    stopPolling();
    rmSync(folder, { recursive: true, force: true });
  };
  return { file, stop };
}

/**
 * Returns a Vite plugin that builds when Vite starts and whenever a definition changes. `cwd` is Vite's root unless it
 * is given.
 */
export function actiongen(options: Options = {}): Plugin {
  let resolved = { ...options, cwd: '.' };
  let serving = false;
  const outerInputs = new OuterInputs();
  let changeFile: ReturnType<typeof startChangeFile> | undefined;
  return {
    name: NAME,
    enforce: 'pre',
    configResolved({ root, command }) {
      resolved = { ...options, cwd: resolve(root, options.cwd ?? '.') };
      serving = command === 'serve';
    },
    configureServer: (server) => watchForServer(server, resolved),
    async buildStart() {
      if (serving) return;
      const config = loadConfig(resolved, new DiagnosticLog());
      if (this.meta.watchMode) {
        changeFile ??= startChangeFile(outerInputs);
        for (const path of [...listInputFolders(config), ...listOwnInputs(config), changeFile.file])
          this.addWatchFile(path);
        outerInputs.note(config);
      }
      const result = await runBuild(resolved, this.meta.watchMode ? outerInputs.hooks : {});
      if (!result.ok) this.error(reportOf(result));
      if (result.diagnostics.length > 0) this.warn(reportOf(result));
    },
    closeWatcher() {
      changeFile?.stop();
      changeFile = undefined;
    },
  };
}

export default actiongen;
