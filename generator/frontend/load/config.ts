import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Options } from '../../api.js';
import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { isNull, type Node } from '../../model/tree.js';
import { type Config, CONFIG_KEYS, EMIT, IMPORT_EXTENSIONS, RUNTIMES } from '../schema/config.js';
import { readBoolean, readChoice, readList, readRecord, readText } from '../schema/read.js';
import { CONFIG_NAMES, parseBytes, readBytes, type Unsaved } from './files.js';

function readRootNode(name: string, bytes: Buffer | undefined, log: DiagnosticLog): Node | undefined {
  const [first, second] = parseBytes(name, name, bytes, log).documents?.filter((each) => !isNull(each)) ?? [];
  if (second) log.add('wrong-kind', second, 'the config is one YAML document, and this is a second');
  return first;
}

/** Applies `options` over a config file's content. */
export function resolveConfig(
  root: string,
  options: Options,
  file: { name: string; bytes: Buffer | undefined } | undefined,
  log: DiagnosticLog,
): Config {
  const keys = readRecord(log, file && readRootNode(file.name, file.bytes, log), CONFIG_KEYS, 'the config');
  const here = wholeFile(file?.name ?? '.');
  const written = {
    idl: readText(log, keys.idl),
    out: readText(log, keys.out),
    emit: readChoice(log, keys.emit, EMIT),
    runtime: readChoice(log, keys.runtime, RUNTIMES),
    importExtension: readChoice(log, keys.importExtension, IMPORT_EXTENSIONS),
    format: readBoolean(log, keys.format),
    templates: readText(log, keys.templates),
    uses: readList(log, keys.uses, 'packages').map((at) => ({ specifier: at.text, at })),
    copyValues: readBoolean(log, keys.copyValues),
    metadata: readBoolean(log, keys.metadata),
    structTypes: readBoolean(log, keys.structTypes),
    sourceMaps: readBoolean(log, keys.sourceMaps),
    strict: readBoolean(log, keys.strict),
  };
  // A config that was written on Windows must work everywhere.
  const resolveFolder = (path: string): string => resolve(root, path.replaceAll('\\', '/'));
  const templates = options.templates ?? written.templates;
  const config: Config = {
    root,
    idl: resolveFolder(options.idl ?? written.idl ?? 'idl'),
    out: resolveFolder(options.out ?? written.out ?? 'generated'),
    emit: options.emit ?? written.emit ?? 'ts',
    runtime: options.runtime ?? written.runtime ?? 'package',
    importExtension: options.importExtension ?? written.importExtension ?? 'js',
    format: options.format ?? written.format,
    templates: templates === undefined ? undefined : resolveFolder(templates),
    uses: options.uses?.map((specifier) => ({ specifier, at: here })) ?? written.uses,
    copyValues: options.copyValues ?? written.copyValues ?? false,
    metadata: options.metadata ?? written.metadata ?? false,
    structTypes: options.structTypes ?? written.structTypes ?? false,
    sourceMaps: options.sourceMaps ?? written.sourceMaps ?? false,
    strict: options.strict ?? written.strict ?? false,
  };
  if (config.emit !== 'ts' && config.importExtension === 'ts') {
    log.add(
      'invalid-option',
      keys.importExtension ?? here,
      `with \`emit: ${config.emit}\` there are no .ts files to import`,
      {
        hint: 'use `js` or `none`',
      },
    );
  }
  if (config.emit === 'ts' && config.sourceMaps) {
    log.add('invalid-option', keys.sourceMaps ?? here, 'with `emit: ts` there are no typings to make maps for', {
      hint: 'add `emit: js` or `emit: cjs`',
    });
  }
  return config;
}

const CHOICES = new Map<string, readonly unknown[]>(
  Object.entries({ emit: EMIT, runtime: RUNTIMES, importExtension: IMPORT_EXTENSIONS }),
);

/** Reports the options that a caller with no type checker got wrong, and returns the rest. */
function checkOptions(options: Options, log: DiagnosticLog): Options {
  const valid = Object.entries(options).filter(([key, value]) => {
    const choices = CHOICES.get(key);
    const isValid = key === 'uses' ? Array.isArray(value) : (choices?.includes(value) ?? true);
    if (value === undefined || isValid) return true;
    const expected = choices ? `one of ${choices.join(', ')}` : 'a list';
    log.add('invalid-value', wholeFile('.'), `the option ${key} must be ${expected}`);
    return false;
  });
  return Object.fromEntries(valid);
}

export function loadConfig(given: Options, log: DiagnosticLog, unsaved?: Unsaved): Config {
  const options = checkOptions(given, log);
  const root = resolve(options.cwd ?? '.');
  const [name, other] = CONFIG_NAMES.filter((each) => existsSync(join(root, each)));
  if (other) log.add('path-clash', wholeFile(other), `the project has both ${name} and ${other}`, { hint: 'keep one' });
  return resolveConfig(
    root,
    options,
    name ? { name, bytes: readBytes(join(root, name), name, log, unsaved) } : undefined,
    log,
  );
}
