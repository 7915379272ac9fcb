// V8 aborts a process whose heap is full, and nothing can catch that. So work that may not fit goes to a child process
// with the same heap, whose end becomes a diagnostic.
import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import type { Options, Result } from '../../api.js';
import { DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { displayPath } from '../../diagnostics/paths.js';
import { loadConfig } from '../../frontend/load/config.js';
import { PACKAGE_ROOT } from '../../frontend/load/package-root.js';
import { MEBIBYTE } from '../../model/limits.js';
import type { Hooks } from '../hooks.js';
import { HeapBudget, OverBudget } from './budget.js';

/** What the child is asked to do. */
export interface ChildRequest {
  readonly command: 'build' | 'check' | 'docs' | 'scaffold' | 'breaking';
  readonly options: Options;
}

/** What the child says: each call of a hook, and then the result. */
export type ChildReport<Outcome = unknown> =
  { readonly hook: 'onProgress' | 'onInput' | 'onOutputFolder'; readonly text: string } | { readonly result: Outcome };

const HEAP_OPTION = /^--max[-_](?:old[-_]space|semi[-_]space|heap)[-_]size/;

function reportTooLarge(options: Options, step: string): Result {
  const { root, idl } = loadConfig(options, new DiagnosticLog());
  const heap = Math.round(getHeapStatistics().heap_size_limit / MEBIBYTE);
  const log = new DiagnosticLog();
  const message = `the project is too large for a heap of ${heap} MiB, which ran out${step && ` after it began ${step}`}`;
  log.add('too-large', wholeFile(displayPath(root, idl)), message, {
    hint: 'raise --max-old-space-size, or split large files, or the project into packages',
  });
  return { ok: false, diagnostics: log.list, files: [] };
}

function runInChild<Outcome>(request: ChildRequest, hooks: Hooks): Promise<Outcome | Result> {
  // Few builds come here, so the others do not wait for this module to load.
  const { fork } = process.getBuiltinModule('node:child_process');
  const child = fork(join(PACKAGE_ROOT, 'dist/generator/commands/heap/child.js'), {
    execArgv: process.execArgv.filter((each) => HEAP_OPTION.test(each)),
    serialization: 'advanced',
    stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
  });
  let result: Outcome | undefined;
  let step = '';
  let printed = '';
  child.stderr!.setEncoding('utf8').on('data', (text: string) => (printed += text));
  child.on('message', (report: ChildReport<Outcome>) => {
    if ('result' in report) {
      result = report.result;
      return;
    }
    if (report.hook === 'onProgress') step = report.text;
    hooks[report.hook]?.(report.text);
  });
  child.send(request);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      if (result) resolve(result);
      else if (/out of memory|Invalid string length/.test(printed)) resolve(reportTooLarge(request.options, step));
      else reject(new Error(`The process of \`${request.command}\` ended with ${signal ?? code}.\n${printed}`));
    });
  });
}

/**
 * Runs a command by calling `run`, or in a child if the project proves too large to be safe in this process. If it is too
 * large for the child too, the outcome is a failed `Result`.
 */
export async function runWithinHeap<Outcome>(
  request: ChildRequest,
  hooks: Hooks,
  run: (hooks: Hooks) => Outcome | Promise<Outcome>,
): Promise<Outcome | Result> {
  try {
    return await run({ ...hooks, budget: new HeapBudget() });
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return runInChild<Outcome>(request, hooks);
  }
}
