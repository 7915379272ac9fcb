// Writes the C++ file of a native class that has none, and adds missing handlers to the others.
import { join } from 'node:path';
import { displayPath } from '../../diagnostics/paths.js';
import type { Class } from '../../model/model.js';
import { handlerName } from '../../model/names.js';
import { classesOf } from '../../model/queries.js';
import { findInAnyCase } from '../../output/user-file.js';
import { type AbstractFunctionView, abstractFunctionViews } from '../../targets/cpp/bases.js';
import { toCppName } from '../../targets/cpp/escape.js';
import { headerPathOf } from '../../targets/cpp/outputs.js';
import { toPortableName } from '../../targets/escape.js';
import { blankCommentsAndStrings } from '../cpp-source.js';
import { findCppClass, readCpp } from './cpp-sources.js';
import { stubCodeOf } from './members.js';
import type { Survey } from './survey.js';

function writeStubLines(definition: Class, { comment, result, name, parameters }: AbstractFunctionView): string[] {
  const { actions, methods } = definition;
  const call = [...actions.map(({ action }) => action), ...methods].find((each) => handlerName(each) === name);
  const accessorBody = result === 'void' ? '' : 'return {};';
  const body = call ? `return actiongen::ERR::${stubCodeOf(call)};` : accessorBody;
  // A parameter that is not yet used would be a warning.
  const declared = parameters.map((each) => `[[maybe_unused]] ${each}`).join(', ');
  const head = `${result} ${name}(${declared}) override {`;
  return ['', ...comment, head, ...(body ? [`  ${body}`] : []), '}'].map((line) => line && `  ${line}`);
}

function cppSourceText(definition: Class): string {
  const { name, file } = definition;
  // The namespace keeps the class apart from those of the headers, whatever its name.
  const own = toCppName(name, 'ERR', 'Object', 'Bytes', 'Record', 'Bool', `${name}Base`);
  return [
    `#include "${headerPathOf(file)}"`,
    '',
    'namespace classes {',
    'using namespace actiongen;',
    '',
    `class ${own} final : public idl::${name}Base {`,
    ...abstractFunctionViews(definition)
      .flatMap((each) => writeStubLines(definition, each))
      .map((line) => line.replaceAll('actiongen::', ''))
      .slice(1),
    '};',
    '',
    '}  // namespace classes',
    '',
    `ACTIONGEN_CLASS(${name}, classes::${own});`,
    '',
  ].join('\n');
}

/** Returns `text` with the handlers that `definition` lacks, at the start of the class that extends its base. */
function addMissingHandlers(text: string, definition: Class): string {
  const found = findCppClass(text, definition);
  if (!found) return text;
  const { start, body } = found;
  const missing = abstractFunctionViews(definition).filter(
    ({ name }) => !new RegExp(String.raw`\b${name}\s*\(`).test(body),
  );
  const lines = missing.flatMap((each) => writeStubLines(definition, each));
  const added = lines.length > 0 ? [...lines, ''].join(text.includes('\r\n') ? '\r\n' : '\n') : '';
  return text.slice(0, start) + Buffer.from(added).toString('latin1') + text.slice(start);
}

export function extendCppFiles({ config: { root }, library }: Survey): { path: string; after: Buffer }[] {
  const natives = classesOf(library).filter(({ native }) => native);
  return (natives.length > 0 ? readCpp(root, 'latin1') : []).flatMap(({ path, text }) => {
    const extended = natives.reduce(addMissingHandlers, text);
    return extended === text ? [] : { path, after: Buffer.from(extended, 'latin1') };
  });
}

/**
 * Warns if a native class is implemented on its plain mixin, which does not call C++. That happens when `native: true`
 * has just been added.
 */
function warnIfUnused(survey: Survey, definition: Class): void {
  const { name } = definition;
  const sources = survey.implementationsOf(definition).map(({ source }) => source);
  if (sources.length === 0 || sources.some(({ text }) => text.includes(`${name}Native`))) return;
  survey.log.add('unused-native', definition.at, `${sources[0]!.path} extends ${name}Mixin, which does not call C++`, {
    hint: `extend ${name}Native(base, loadAddon(import.meta.url)), and move the handlers to src/${toPortableName(name)}.cpp`,
  });
}

export function createCppFiles(survey: Survey): { file: string; content: string }[] {
  const { library, log } = survey;
  const { root } = survey.config;
  const natives = classesOf(library).filter(({ native }) => native);
  const sources = natives.length > 0 ? readCpp(root, 'latin1') : [];
  const implemented = new Set(
    sources.flatMap(({ text }) =>
      [...blankCommentsAndStrings(text).matchAll(/\bACTIONGEN_CLASS\s*\(\s*(\w+)/g)].map(([, name]) => name),
    ),
  );
  return natives
    .filter(({ name }) => !implemented.has(name))
    .map((definition) => {
      warnIfUnused(survey, definition);
      const file = join(root, 'src', `${toPortableName(definition.name)}.cpp`);
      const occupant = findInAnyCase(file);
      if (occupant) {
        const message = `${definition.name} has no C++ class, and ${displayPath(root, occupant)} holds something else`;
        log.add('cannot-scaffold', definition.at, message, {
          hint: `move the file, or end it with ACTIONGEN_CLASS(${definition.name}, …);`,
        });
      }
      return { file, content: cppSourceText(definition) };
    });
}
