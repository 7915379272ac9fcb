import { File, readAll } from 'actiongen/classes';
import { ActionError, type ActionObject, ERR, acSeekStart, assertOkay } from 'actiongen/runtime';
import type { Source } from '../../generated/index.js';

export function readSource(source: Source | null): Uint8Array {
  if (!source) throw new ActionError(ERR.FieldNotSet, 'Source is not set');
  if (source.kind === 'object') {
    if (!source.object) throw new ActionError(ERR.FieldNotSet, 'Source has no object');
    return readObject(source.object);
  }
  const file = File.create({ path: source.path });
  try {
    return readObject(file);
  } finally {
    file.free();
  }
}

/** What an error message calls a source. */
export function sourceName(source: Source | null): string {
  return source?.kind === 'file' ? source.path : 'the source';
}

function readObject(object: ActionObject): Uint8Array {
  assertOkay(acSeekStart(object, 0), object);
  const [code, bytes] = readAll(object);
  assertOkay(code, object);
  return bytes;
}
