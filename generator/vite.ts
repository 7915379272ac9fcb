// `actiongen/vite`
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import type { ErrorPayload, Plugin, ResolvedConfig, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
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

/** What the plugin keeps for one root of Vite's. */
interface Root {
  readonly options: Options & { cwd: string };
  readonly outerInputs: OuterInputs;
  changeFile?: ReturnType<typeof startChangeFile> | undefined;
  /** The report of the server's last build, if that failed. */
  failure?: string | undefined;
  /** The project's files that Vitest has loaded. */
  readonly tested: Set<string>;
}

/** The part of Vitest's own hooks that the plugin uses. */
interface VitestHooks {
  configureVitest(context: { vitest: { config: { watch: boolean } }; project: { vite: ViteDevServer } }): void;
}

const isVitest = ({ plugins }: ResolvedConfig): boolean => plugins.some(({ name }) => /^vitest(?::|$)/.test(name));

/** Whether a build has changed CommonJS files. Node loads those by `require`, so Vitest cannot tell which tests use them. */
const hasChangedCommonJs = ({ options }: Root, files: Result['files']): boolean =>
  files.some(({ status }) => status !== 'unchanged') && loadConfig(options, new DiagnosticLog()).emit === 'cjs';

/** Notes how a server's build has ended. If that is news to Vitest, it forgets what it has loaded and runs it again. */
function noteOutcome(server: ViteDevServer, root: Root, failure: string | undefined, files: Result['files']): void {
  const isNews = root.tested.size > 0 && (failure !== root.failure || hasChangedCommonJs(root, files));
  root.failure = failure;
  if (isNews) for (const file of root.tested) server.watcher.emit('change', file);
}

async function watchForServer(server: ViteDevServer, root: Root): Promise<void> {
  const { options } = root;
  const { logger } = server.config;
  let overlay: ErrorPayload | undefined;
  let isBuilding = false;
  server.ws.on('connection', () => {
    if (overlay) server.ws.send(overlay);
  });
  const stop = await watch(options, {
    onStart: () => (isBuilding = true),
    onError(error) {
      logger.error(`[${NAME}] ${String(error)}`);
      if (isBuilding) noteOutcome(server, root, String(error), []);
    },
    onResult(result) {
      isBuilding = false;
      noteOutcome(server, root, result.ok ? undefined : reportOf(result), result.files);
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
  // One plugin object may be given to several servers or builds at once.
  const roots = new Map<string, Root>();
  let latest: ResolvedConfig;
  /** Returns the config that a hook runs for. Vite 5 does not say, so there it is the latest. */
  const getConfig = ({ environment }: { environment?: { config: ResolvedConfig } }): ResolvedConfig =>
    environment?.config ?? latest;
  const getRoot = ({ root }: { root: string }): Root => {
    if (!roots.has(root)) {
      const cwd = resolve(root, options.cwd ?? '.');
      roots.set(root, { options: { ...options, cwd }, outerInputs: new OuterInputs(), tested: new Set() });
    }
    return roots.get(root)!;
  };
  const plugin: Plugin & VitestHooks = {
    name: NAME,
    enforce: 'pre',
    configResolved(config) {
      latest = config;
    },
    configureServer: (server) => watchForServer(server, getRoot(server.config)),
    // A single run stops at once, whatever Vitest has cached or leaves to Node.
    configureVitest({ vitest, project }) {
      const { failure } = getRoot(project.vite.config);
      if (failure !== undefined && !vitest.config.watch) throw new Error(failure);
    },
    // Vitest has no overlay, and would pass on what an earlier build left.
    transform(_code, id) {
      const config = getConfig(this);
      if (!isVitest(config)) return;
      const { failure, tested } = getRoot(config);
      if (isAbsolute(id) && !id.includes('/node_modules/')) tested.add(id.replace(/\?.*/, ''));
      if (failure !== undefined) throw new Error(failure);
    },
    async buildStart() {
      if (getConfig(this).command === 'serve') return;
      const root = getRoot(getConfig(this));
      const { outerInputs } = root;
      const config = loadConfig(root.options, new DiagnosticLog());
      if (this.meta.watchMode) {
        root.changeFile ??= startChangeFile(outerInputs);
        for (const path of [...listInputFolders(config), ...listOwnInputs(config), root.changeFile.file])
          this.addWatchFile(path);
        outerInputs.note(config);
      }
      const result = await runBuild(root.options, this.meta.watchMode ? outerInputs.hooks : {});
      if (!result.ok) this.error(reportOf(result));
      if (result.diagnostics.length > 0) this.warn(reportOf(result));
    },
    closeWatcher() {
      const root = getRoot(getConfig(this));
      root.changeFile?.stop();
      root.changeFile = undefined;
    },
  };
  return plugin;
}

export default actiongen;
