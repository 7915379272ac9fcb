// Compiles a project's C++, and runs it under the sanitizers.
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { promisify } from 'node:util';
import headers from 'node-api-headers';

const isInstalled = (command) => !spawnSync(command, ['--version']).error;

/** Those of `commands` that are here. In CI a missing one is a failure. */
export function installed(...commands) {
  const missing = commands.filter((command) => !isInstalled(command));
  if (missing.length > 0 && process.env.REQUIRE_TOOLS) throw new Error(`${missing} is missing`);
  return commands.filter((command) => !missing.includes(command));
}

export const COMPILERS = process.platform === 'linux' ? installed('g++', 'clang++') : [];
export const lacksGcc = !COMPILERS.includes('g++');

const STRICT = ['-std=c++20', '-Wall', '-Wextra', '-Wpedantic', '-Werror', '-I', 'generated/native'];
const SANITIZE = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-g1', '-D_GLIBCXX_ASSERTIONS'];

/** Gives what the compiler complains of. */
export const compile = (project, compiler, ...args) =>
  promisify(execFile)(compiler, [...STRICT, '-isystem', headers.include_dir, ...args], {
    cwd: project.dir,
    maxBuffer: 1 << 26,
  }).then(
    () => '',
    ({ stderr, message }) => (stderr || message).slice(0, 4000),
  );

export function buildAddon(project, sources, { sanitize = true, output = 'build/addon.node' } = {}) {
  mkdirSync(project.path('build'), { recursive: true });
  return compile(
    project,
    'g++',
    ...(sanitize ? SANITIZE : []),
    '-shared',
    '-fPIC',
    'generated/native/addon.cpp',
    ...sources,
    '-o',
    output,
  );
}

/** Runs Node with the sanitizers' runtime. Node leaks a little of its own, so `leaks` has only those that the addon made. */
export function runSanitized(project, ...args) {
  const library = (name) => project.must('g++', [`-print-file-name=${name}`]).trim();
  const env = {
    ...process.env,
    LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
    // Up to GCC 13, the sanitizer misreads a thread-local block that happens to start 16 bytes into a page, and its
    // search for leaks then crashes. It finds the blocks without `intercept_tls_get_addr` too.
    ASAN_OPTIONS: 'detect_leaks=1:handle_segv=0:intercept_tls_get_addr=0',
    LSAN_OPTIONS: 'exitcode=0',
  };
  const { status, stdout, stderr } = project.spawn(process.execPath, args, { env });
  const [errors, report = ''] = stderr.split(/^=+\n==\d+==ERROR: LeakSanitizer.*$/m);
  const leaks = report.split('\n\n').filter((leak) => /#[1-9] .*(?:addon\.node|actiongen|\.cpp:)/.test(leak));
  return { status, stdout, errors: errors.trim(), leaks };
}
