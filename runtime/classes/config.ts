import { ActionError, ActionObject, ERR, getClass, isRestoring } from 'actiongen/runtime';
import { ConfigMixin } from '../../generated/classes/index.js';
import { ConfigDocument } from './config/document.js';
import { foldKey } from './config/format.js';
import { writeWhole } from './support/feeds.js';
import { withFiles } from './support/file-system.js';
import { replaceFile } from './support/files.js';
import { KeyStore } from './support/key-store.js';
import { runHandlerBody, refuse } from './support/refusal.js';
import { register } from './support/register.js';

/** A Config's state in a snapshot. */
interface Saved {
  readonly keys: [key: string, value: string][];
  readonly changed: string[];
  readonly wasCleared: boolean;
  readonly location: string;
  readonly document: ConfigDocument['saved'] | null;
}

export class Config extends ConfigMixin(ActionObject) {
  #keys = new KeyStore();
  /** The file as it was last loaded or saved, and where that was. */
  #document: ConfigDocument | undefined;
  #location = '';
  /** The changes since the last load or save: the folded keys that were set, and whether all were removed first. */
  readonly #changed = new Set<string>();
  #wasCleared = false;

  protected get _keys(): string[] {
    return Array.from(this.#keys, ([key]) => key);
  }

  protected override $save(): unknown {
    const document = this.#document?.saved ?? null;
    return {
      keys: [...this.#keys],
      changed: [...this.#changed],
      wasCleared: this.#wasCleared,
      location: this.#location,
      document,
    } satisfies Saved;
  }

  protected override $restore(data: unknown): void {
    const { keys, changed, wasCleared, location, document } = data as Saved;
    const texts = [...keys.flatMap(([key, value]) => [key, value]), ...changed, location];
    if (!texts.every((text) => typeof text === 'string'))
      throw new ActionError(ERR.InvalidData, 'expected keys and values as text');
    this.#document = document ? new ConfigDocument(this._path, document.text, document.encoding) : undefined;
    for (const [key, value] of keys) this.#keys.set(key, value);
    for (const key of changed) this.#changed.add(key);
    this.#wasCleared = wasCleared === true;
    this.#location = location;
  }

  protected onInit(): ERR {
    if (isRestoring(this)) return ERR.Okay;
    return runHandlerBody(this, () => {
      const document = this._path ? ConfigDocument.find(this._path) : undefined;
      const earlier = this.#keys;
      if (!document) return;
      this.#load(document);
      for (const [key, value] of earlier) this.#set(key, value);
    });
  }

  protected onGetKey(key: string, size: number): ERR | [ERR, string] {
    return this.#keys.get(key, size);
  }

  protected onSetKey(key: string, value: string): ERR {
    return runHandlerBody(this, () => {
      this.#document?.demandRoomFor(this._path, { key, value });
      this.#set(key, value);
    });
  }

  protected onClear(): ERR {
    this.#keys.clear();
    this.#wasCleared = true;
    this.$changed('keys');
    return ERR.Okay;
  }

  protected onRefresh(): ERR {
    return runHandlerBody(this, () => {
      const path = this.#demandPath();
      // A file that another program is writing is blank for a moment.
      this.#load(ConfigDocument.read(path) ?? refuse(ERR.InvalidData, `${path}:1:1: the file is blank`));
    });
  }

  protected onSaveSettings(): ERR {
    return runHandlerBody(this, () => {
      const current = ConfigDocument.find(this.#demandPath());
      // What another program has changed in the file since it was loaded stays.
      const document = this.#applyTo(current, !!current && this.#location === this.#locate());
      replaceFile(this._path, document.bytes);
      this.#settle(document);
    });
  }

  protected onSaveToObject(dest: ActionObject, classID: number): ERR {
    if (classID !== 0 && classID !== getClass(this).id)
      return this.$fail(ERR.NoSupport, 'a Config saves only in its own format');
    return runHandlerBody(this, () => writeWhole(dest, this.#applyTo(undefined, false).bytes));
  }

  #demandPath(): string {
    return this._path || refuse(ERR.MissingPath, 'the Config has no path');
  }

  #locate(): string {
    return withFiles(this._path, (_, path) => path.resolve(this._path));
  }

  #set(key: string, value: string): void {
    this.#keys.set(key, value);
    this.#changed.add(foldKey(key));
    this.$changed('keys');
  }

  #load(document: ConfigDocument): void {
    this.#keys = new KeyStore();
    for (const { key, value } of document.entries) this.#keys.set(key, value);
    this.#settle(document);
    this.$changed('keys');
  }

  #settle(document: ConfigDocument): void {
    this.#document = document;
    this.#location = this.#locate();
    this.#wasCleared = false;
    this.#changed.clear();
  }

  /** Puts the keys into a file's document, or else into the one that was loaded. */
  #applyTo(current: ConfigDocument | undefined, onlyChanges: boolean): ConfigDocument {
    const all = Array.from(this.#keys, ([key, value]) => ({ key, value }));
    const entries = onlyChanges ? all.filter(({ key }) => this.#changed.has(foldKey(key))) : all;
    const document = current ?? this.#document ?? ConfigDocument.blank(this._path, all);
    return document.with(this._path, entries, this.#wasCleared || !current);
  }
}

// @ts-expect-error -- Another copy of this release may have its own, which then takes the place of this one.
Config = register('Config', Config);
