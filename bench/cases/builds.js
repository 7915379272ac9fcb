import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { timeEditor } from '../editor.js';
import { loadLibrary } from '../library.js';
import { atMost, BENCH, CLI, elapsed, ENV, fasterBy, folder, median, node, race, ROOT, row, show } from '../measure.js';

const { idl, proto, webidl } = loadLibrary(process.argv[2]);
const peer = (path) => join(BENCH, 'node_modules', path);

const ours = folder('library', idl);
// Otherwise the project would find the old Prettier that a peer brings.
mkdirSync(join(ours, 'node_modules'));
symlinkSync(join(ROOT, 'node_modules/prettier'), join(ours, 'node_modules/prettier'), 'junction');
const buf = folder('buf', {
  'proto/lib.proto': proto,
  'buf.gen.yaml': JSON.stringify({
    version: 'v2',
    plugins: [
      {
        local: [process.execPath, peer('@bufbuild/protoc-gen-es/bin/protoc-gen-es')],
        out: 'generated',
        opt: 'target=ts',
      },
    ],
  }),
});
const webidl2js = folder('webidl2js', {
  'idl/lib.webidl': webidl,
  'generate.js': `import Transformer from 'webidl2js';\nawait new Transformer({ suppressErrors: true }).addSource('idl', 'impl').generate('generated');`,
});

/** A build with no output and no cache. */
const cold =
  (cwd, ...args) =>
  () => {
    for (const path of ['generated', 'node_modules/.cache']) rmSync(join(cwd, path), { recursive: true, force: true });
    mkdirSync(join(cwd, 'generated'));
    node(cwd, ...args);
  };

const times = await race(5, {
  formatted: cold(ours, CLI, 'build', '--format'),
  ours: cold(ours, CLI, 'build'),
  // On what the build before it has left.
  prettier: () =>
    node(ours, join(ROOT, 'node_modules/prettier/bin/prettier.cjs'), '--ignore-path=none', '--write', 'generated'),
  buf: cold(buf, peer('@bufbuild/buf/bin/buf'), 'generate', 'proto'),
  webidl2js: cold(webidl2js, 'generate.js'),
});
fasterBy(8, 'cold build of the library', 'ms', times.ours, times.buf, 'protoc-gen-es');
fasterBy(5, 'cold build of the library', 'ms', times.ours, times.webidl2js, 'webidl2js');
atMost(1, 'the same with Prettier', 'ms', times.formatted, times.ours + times.prettier, 'a build, then `prettier`');

const options = [
  '--strict',
  '--noEmit',
  '--skipLibCheck',
  '--module',
  'nodenext',
  '--target',
  'es2022',
  '--ignoreConfig',
  '--extendedDiagnostics',
];
const report = node(ours, join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, 'generated/index.ts');
const figure = (name) => Number(new RegExp(`${name}: +([\\d.]+)`).exec(report)[1]);
row(
  '`tsc` on its output',
  show(figure('Total time') * 1000, 'ms'),
  '',
  `${show(figure('Instantiations'), 'instantiations')}`,
  'none',
);

// From saving a file to the line that reports its rebuild. The edits go through the files in turn.
const watcher = spawn(process.execPath, [CLI, 'build', '--watch'], {
  cwd: ours,
  env: ENV,
  stdio: ['ignore', 'pipe', 'ignore'],
});
await once(watcher.stdout, 'data');
const rebuilds = [];
for (const [index, file] of Object.keys(idl).entries()) {
  await setTimeout(300);
  const edit = () => appendFileSync(join(ours, file), `---\nenums: { Added${index}: { values: [A] } }\n`);
  rebuilds.push(
    await elapsed(async () => {
      edit();
      const [line] = await once(watcher.stdout, 'data');
      if (!String(line).includes('written')) throw new Error(`The rebuild failed: ${line}`);
    }),
  );
}
watcher.kill('SIGINT');
atMost(0.2, 'watch: one edit in the library', 'ms', median(rebuilds), times.ours, 'cold build');

const editor = await timeEditor(ours, idl);
atMost(0.2, 'editor: diagnostics after an edit in the library', 'ms', editor.diagnostics, times.ours, 'cold build');
atMost(0.2, 'editor: completion after an edit that breaks the YAML', 'ms', editor.completion, times.ours, 'cold build');

/** A project in which each file has a native class, and a struct that holds that of the file before. */
function makeNativeChain(length) {
  const files = Array.from({ length }, (_, n) => [
    `idl/f${n}.yaml`,
    `structs: { S${n}: { fields: { Before: '${n > 0 ? `S${n - 1}?` : 'int32'}' } } }
classes: { C${n}: { native: true, methods: { Take: { params: { It: S${n} } } } } }`,
  ]);
  return folder(`chain-${length}`, Object.fromEntries(files));
}
const chains = await race(3, {
  short: cold(makeNativeChain(250), CLI, 'build'),
  long: cold(makeNativeChain(1000), CLI, 'build'),
});
atMost(5, 'build of a chain of 1,000 native files', 'ms', chains.long, chains.short, '250 files');
