import { getHeapStatistics } from 'node:v8';
import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { MEBIBYTE } from '../../model/limits.js';
import type { Declaration, Library } from '../../model/model.js';

// How much of the heap generating takes, with a margin.
const BYTES_PER_FIELD = 2000;
const BYTES_PER_CALL = 8000;

function estimateBytes(declaration: Declaration): number {
  if (declaration.kind === 'struct') return declaration.fields.length * BYTES_PER_FIELD;
  if (declaration.kind !== 'class') return BYTES_PER_CALL;
  const { fields, actions, methods } = declaration;
  const slots = methods.reduce((total, { params, results }) => total + params.length + results.length, fields.length);
  return slots * BYTES_PER_FIELD + (actions.length + methods.length) * BYTES_PER_CALL;
}

/**
 * Checks that the heap can hold the generated code, and returns whether it can. Anchors let a small file stand for a
 * great deal of code, and a diagnostic is better than running out of memory.
 */
export function checkOutputSize({ files }: Library, log: DiagnosticLog): boolean {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  let needed = 0;
  const last = files.find(({ declarations }) => {
    needed += declarations.reduce((total, each) => total + estimateBytes(each), 0);
    return needed > heap - used;
  });
  if (!last) return true;
  const message = `the code up to this file is too large to generate in a heap of ${Math.round(heap / MEBIBYTE)} MiB`;
  log.add('too-large', wholeFile(last.source.path), message, {
    hint: 'raise --max-old-space-size, or split the project into packages',
  });
  return false;
}
