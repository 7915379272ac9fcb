// Writes the C++ file of a native class that has none.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isGenerated } from '../emit/header.js';
import { owedViews, type OwedView } from '../emit/native/bases.js';
import { headerPath } from '../emit/native/outputs.js';
import { portableName } from '../escape.js';
import { cppName } from '../escape-cpp.js';
import { listFiles } from '../load/files.js';
import type { Class } from '../model/model.js';
import { handlerName } from '../model/names.js';
import { classesOf } from '../model/queries.js';
import { displayPath } from '../paths.js';
import { findInAnyCase } from '../write/user-file.js';
import { stubCode } from './members.js';
import type { Survey } from './survey.js';

const IS_CPP = /\.(?:c(?:c|pp|xx)|h(?:h|pp|xx)?|mm)$/;

/** The IDL classes that the project's C++ files implement. */
function implementedIn(root: string): Set<string> {
  const names = listFiles(root, (name) => IS_CPP.test(name)).flatMap((path) => {
    const text = readFileSync(join(root, path), 'latin1');
    return isGenerated(path, text) ? [] : (text.match(/(?<=\bACTIONGEN_CLASS\s{0,9}\(\s{0,9})\w+/g) ?? []);
  });
  return new Set(names);
}

function stubLines(definition: Class, { comment, result, name, parameters }: OwedView): string[] {
  const { actions, methods } = definition;
  const call = [...actions.map(({ action }) => action), ...methods].find((each) => handlerName(each) === name);
  const body = call ? `return ERR::${stubCode(call)};` : result === 'void' ? '' : 'return {};';
  // A parameter that is not yet used would be a warning.
  const declared = parameters.map((each) => `[[maybe_unused]] ${each}`).join(', ');
  const head = `${result} ${name}(${declared}) override {`.replaceAll('actiongen::', '');
  return ['', ...comment, head, ...(body ? [`  ${body}`] : []), '}'].map((line) => line && `  ${line}`);
}

function cppSource(definition: Class): string {
  const { name, file } = definition;
  // The namespace keeps the class apart from those of the headers, whatever its name.
  const own = cppName(name, 'ERR', 'Object', 'Bytes', 'Record', 'Bool', `${name}Base`);
  return [
    `#include "${headerPath(file)}"`,
    '',
    'namespace classes {',
    'using namespace actiongen;',
    '',
    `class ${own} final : public idl::${name}Base {`,
    ...owedViews(definition)
      .flatMap((owed) => stubLines(definition, owed))
      .slice(1),
    '};',
    '',
    '}  // namespace classes',
    '',
    `ACTIONGEN_CLASS(${name}, classes::${own});`,
    '',
  ].join('\n');
}

export function newCppFiles({ config: { root }, library, findings }: Survey): { file: string; content: string }[] {
  const natives = classesOf(library).filter(({ native }) => native);
  const implemented = natives.length > 0 ? implementedIn(root) : new Set();
  return natives
    .filter(({ name }) => !implemented.has(name))
    .map((definition) => {
      const file = join(root, 'src', `${portableName(definition.name)}.cpp`);
      const occupant = findInAnyCase(file);
      if (occupant) {
        const message = `${definition.name} has no C++ class, and ${displayPath(root, occupant)} holds something else`;
        findings.add('cannot-scaffold', definition.at, message, {
          hint: `move the file, or end it with ACTIONGEN_CLASS(${definition.name}, …);`,
        });
      }
      return { file, content: cppSource(definition) };
    });
}
