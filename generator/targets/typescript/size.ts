import { getHeapStatistics } from 'node:v8';
import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import type { Declaration, Library } from '../../model/model.js';

/** What generating takes, with a margin. */
const [BYTES_PER_FIELD, BYTES_PER_CALL] = [2000, 8000];

function bytesFor(declaration: Declaration): number {
  if (declaration.kind === 'struct') return declaration.fields.length * BYTES_PER_FIELD;
  if (declaration.kind !== 'class') return BYTES_PER_CALL;
  const { fields, actions, methods } = declaration;
  const slots = methods.reduce((total, { params, results }) => total + params.length + results.length, fields.length);
  return slots * BYTES_PER_FIELD + (actions.length + methods.length) * BYTES_PER_CALL;
}

/** Anchors let a small file stand for more code than the heap can hold. That is better said than found out. */
export function checkOutputSize({ files }: Library, log: DiagnosticLog): boolean {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  let needed = 0;
  const last = files.find(
    ({ declarations }) => (needed += declarations.reduce((total, each) => total + bytesFor(each), 0)) > heap - used,
  );
  if (!last) return true;
  const message = `the code up to this file is too large to generate in a heap of ${Math.round(heap / 2 ** 20)} MiB`;
  log.add('too-large', wholeFile(last.source.path), message, {
    hint: 'raise --max-old-space-size, or split the project into packages',
  });
  return false;
}
