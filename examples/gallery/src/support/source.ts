import { File, readAll } from 'actiongen/classes';
import { ActionError, type ActionObject, ERR, acSeekStart } from 'actiongen/runtime';
import type { Source } from '../../generated/index.js';
import { check } from './errors.js';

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
  check(object, acSeekStart(object, 0));
  const [code, bytes] = readAll(object);
  check(object, code);
  return bytes;
}
