// The list of targets, and the two steps that go through it.
import { type DiagnosticLog, wholeFile } from '../diagnostics/log.js';
import type { Library } from '../model/model.js';
import { classesOf } from '../model/queries.js';
import { checkNativeClass } from './cpp/check.js';
import { addHeader, type Stamp } from './header.js';
import type { AnyOrder, CodeOrder, ManualOrder, Output, Target } from './target.js';
import { TemplateError } from './templates.js';
import { emitTypeScript } from './typescript/outputs.js';

const typescript: Target<CodeOrder> = {
  appliesTo: (order) => order.kind === 'code',
  emit: emitTypeScript,
};

const cpp: Target<CodeOrder> = {
  appliesTo: (order): order is CodeOrder =>
    order.kind === 'code' && classesOf(order.library).some(({ native }) => native),
  check(library, log) {
    for (const definition of classesOf(library)) if (definition.native) checkNativeClass(log, library, definition);
  },
  emit: async (order) => (await import('./cpp/outputs.js')).emitCpp(order),
};

const manual: Target<ManualOrder> = {
  appliesTo: (order) => order.kind === 'manual',
  emit: async (order) => (await import('./manual/outputs.js')).emitManual(order),
};

const TARGETS: readonly Target[] = [typescript, cpp, manual];

/** Runs each target's checks. A model with an error has stand-ins for its faulty types, so it is left alone. */
export function checkTargets(library: Library, log: DiagnosticLog): void {
  if (log.failed) return;
  for (const target of TARGETS) target.check?.(library, log);
}

function stampOutput(output: Output, stamp: Stamp): Output {
  try {
    const content = addHeader(output.path, output.origin, output.content, stamp);
    // UTF-8 has no half of a surrogate pair, so this is what the file will hold, and what `check` has to expect.
    return { ...output, content: content.replace(/\p{Surrogate}/gu, '\ufffd') };
  } catch (error) {
    throw new TemplateError(wholeFile(output.origin), (error as Error).message);
  }
}

/** Makes the files of every target that applies, each with its header. */
export async function emitTargets(order: AnyOrder, stamp: Stamp, log: DiagnosticLog): Promise<Output[]> {
  const outputs: Output[][] = [];
  try {
    for (const target of TARGETS)
      if (target.appliesTo(order) && !log.failed) outputs.push(await target.emit(order, log));
    return outputs.flat().map((output) => stampOutput(output, stamp));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    log.add('template-error', error.at, error.message);
    return [];
  }
}
