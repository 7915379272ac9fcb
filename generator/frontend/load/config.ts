import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Options } from '../../api.js';
import { type Findings, wholeFile } from '../../diagnostics/log.js';
import { isNull, type Node } from '../../model/tree.js';
import { type Config, CONFIG_KEYS, EMIT, IMPORT_EXTENSIONS, RUNTIMES } from '../schema/config.js';
import { readBoolean, readChoice, readList, readRecord, readText } from '../schema/read.js';
import { CONFIG_NAMES, parseBytes, readBytes, type Unsaved } from './files.js';

function rootNode(name: string, bytes: Buffer | undefined, findings: Findings): Node | undefined {
  const [first, second] = parseBytes(name, name, bytes, findings).documents?.filter((each) => !isNull(each)) ?? [];
  if (second) findings.add('wrong-kind', second, 'the config is one YAML document, and this is a second');
  return first;
}

/** Applies `options` over a config file's content. */
export function resolveConfig(
  root: string,
  options: Options,
  file: { name: string; bytes: Buffer | undefined } | undefined,
  findings: Findings,
): Config {
  const keys = readRecord(findings, file && rootNode(file.name, file.bytes, findings), CONFIG_KEYS, 'the config');
  const here = wholeFile(file?.name ?? '.');
  const written = {
    idl: readText(findings, keys.idl),
    out: readText(findings, keys.out),
    emit: readChoice(findings, keys.emit, EMIT),
    runtime: readChoice(findings, keys.runtime, RUNTIMES),
    importExtension: readChoice(findings, keys.importExtension, IMPORT_EXTENSIONS),
    format: readBoolean(findings, keys.format),
    templates: readText(findings, keys.templates),
    uses: readList(findings, keys.uses, 'packages').map((at) => ({ specifier: at.text, at })),
    copyValues: readBoolean(findings, keys.copyValues),
    sourceMaps: readBoolean(findings, keys.sourceMaps),
    strict: readBoolean(findings, keys.strict),
  };
  // A config that was written on Windows must work everywhere.
  const folder = (path: string): string => resolve(root, path.replaceAll('\\', '/'));
  const templates = options.templates ?? written.templates;
  const config: Config = {
    root,
    idl: folder(options.idl ?? written.idl ?? 'idl'),
    out: folder(options.out ?? written.out ?? 'generated'),
    emit: options.emit ?? written.emit ?? 'ts',
    runtime: options.runtime ?? written.runtime ?? 'package',
    importExtension: options.importExtension ?? written.importExtension ?? 'js',
    format: options.format ?? written.format,
    templates: templates === undefined ? undefined : folder(templates),
    uses: options.uses?.map((specifier) => ({ specifier, at: here })) ?? written.uses,
    copyValues: options.copyValues ?? written.copyValues ?? false,
    sourceMaps: options.sourceMaps ?? written.sourceMaps ?? false,
    strict: options.strict ?? written.strict ?? false,
  };
  if (config.emit !== 'ts' && config.importExtension === 'ts') {
    findings.add(
      'invalid-option',
      keys.importExtension ?? here,
      `with \`emit: ${config.emit}\` there are no .ts files to import`,
      {
        hint: 'use `js` or `none`',
      },
    );
  }
  if (config.emit === 'ts' && config.sourceMaps) {
    findings.add('invalid-option', keys.sourceMaps ?? here, 'with `emit: ts` there are no typings to make maps for', {
      hint: 'add `emit: js` or `emit: cjs`',
    });
  }
  return config;
}

const CHOICES = new Map<string, readonly unknown[]>(
  Object.entries({ emit: EMIT, runtime: RUNTIMES, importExtension: IMPORT_EXTENSIONS }),
);

/** Without the options that a caller with no compiler got wrong, which are reported. */
function checkOptions(options: Options, findings: Findings): Options {
  const valid = Object.entries(options).filter(([key, value]) => {
    const choices = CHOICES.get(key);
    if (value === undefined || (key === 'uses' ? Array.isArray(value) : (choices?.includes(value) ?? true)))
      return true;
    return findings.add(
      'invalid-value',
      wholeFile('.'),
      `the option ${key} must be ${choices ? `one of ${choices.join(', ')}` : 'a list'}`,
    );
  });
  return Object.fromEntries(valid);
}

export function loadConfig(given: Options, findings: Findings, unsaved?: Unsaved): Config {
  const options = checkOptions(given, findings);
  const root = resolve(options.cwd ?? '.');
  const [name, other] = CONFIG_NAMES.filter((each) => existsSync(join(root, each)));
  if (other)
    findings.add('path-clash', wholeFile(other), `the project has both ${name} and ${other}`, { hint: 'keep one' });
  return resolveConfig(
    root,
    options,
    name ? { name, bytes: readBytes(join(root, name), name, findings, unsaved) } : undefined,
    findings,
  );
}
