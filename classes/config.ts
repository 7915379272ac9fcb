import { ActionObject, ERR, getClass } from 'actiongen/runtime';
import { ConfigMixin } from '../generated/classes/index.js';
import { readTextFile, writeAll } from './support/feeds.js';
import { replaceFile } from './support/files.js';
import { KeyStore } from './support/key-store.js';
import { register } from './support/register.js';

/** The keys in a file's text. Nothing if any part of it would be lost by taking it. */
function parseKeys(text: string): KeyStore | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return undefined;
  const entries = Object.entries(json);
  const keys = new KeyStore();
  for (const [key, value] of entries) if (typeof value === 'string') keys.set(key, value);
  return keys.size === entries.length ? keys : undefined;
}

export class Config extends ConfigMixin(ActionObject) {
  #keys = new KeyStore();

  protected get _keys(): string[] {
    return Array.from(this.#keys, ([key]) => key);
  }

  protected onInit(): ERR {
    const [error, text] = this._path ? readTextFile(this._path) : [ERR.Okay, ''];
    if (error && error !== ERR.FileNotFound) return error;
    const keys = parseKeys(text.trim() || '{}');
    if (!keys) return ERR.InvalidData;
    for (const [key, value] of this.#keys) keys.set(key, value);
    this.#keys = keys;
    return ERR.Okay;
  }

  protected onGetKey(key: string, size: number): ERR | [ERR, string] {
    return this.#keys.get(key, size);
  }

  protected onSetKey(key: string, value: string): ERR {
    return this.#keys.set(key, value);
  }

  protected onClear(): ERR {
    this.#keys.clear();
    return ERR.Okay;
  }

  protected onRefresh(): ERR {
    const [error, text] = this._path ? readTextFile(this._path) : [ERR.MissingPath, ''];
    const keys = error ? undefined : parseKeys(text);
    if (!keys) return error || ERR.InvalidData;
    this.#keys = keys;
    return ERR.Okay;
  }

  protected onSaveSettings(): ERR {
    return this._path ? replaceFile(this._path, this.#encode()) : ERR.MissingPath;
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    return classID === 0 || classID === getClass(this).id ? writeAll(dest, this.#encode()) : ERR.NoSupport;
  }

  #encode(): Uint8Array {
    return new TextEncoder().encode(`${JSON.stringify(Object.fromEntries(this.#keys), undefined, 2)}\n`);
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Config = register('Config', Config);
