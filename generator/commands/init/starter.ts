// The files of a new project.

export const configText = (settings: readonly string[]): string =>
  [
    '# yaml-language-server: $schema=node_modules/actiongen/config.schema.json',
    'copyValues: true # a field keeps its own copy of a list or struct',
    'metadata: true # JSON Schema has the docs and x- keys',
    'structTypes: true # a struct can be given as JSON or as a Record',
    ...settings,
    '',
  ].join('\n');

export const COUNTER_IDL = `classes:
  Counter:
    doc: Counts in steps.
    actions: [Activate, Reset, Enable, Disable]
    fields:
      Value: { type: int32, access: read }
      Step: { type: int32, default: 1, min: 1 }
      Enabled: { type: bool, default: true, access: read }
    methods:
      Add:
        params: { Amount: int32 }
        results: { Total: int32 }
`;

/** Each handler as its name, its parameter, its result's type and its statements. */
const HANDLERS = [
  ['onActivate', '', 'ERR', 'if (this.enabled) this._value += this.step;', 'return ERR.Okay;'],
  ['onReset', '', 'ERR', 'this._value = 0;', 'return ERR.Okay;'],
  ['onEnable', '', 'ERR', 'this._enabled = true;', 'return ERR.Okay;'],
  ['onDisable', '', 'ERR', 'this._enabled = false;', 'return ERR.Okay;'],
  ['onAdd', 'amount', '[ERR, number]', 'this._value += amount;', 'return [ERR.Okay, this._value];'],
];

function counterBodyText(isTyped: boolean): string {
  const methods = HANDLERS.map(([name, parameter, result, ...statements]) => {
    const head = isTyped
      ? `protected ${name}(${parameter && `${parameter}: number`}): ${result}`
      : `${name}(${parameter})`;
    return `  ${head} {\n${statements.map((each) => `    ${each}\n`).join('')}  }\n`;
  });
  return `class Counter extends CounterMixin(ActionObject) {\n${methods.join('\n')}}`;
}

export const counterClassText = (runtimePath: string, indexPath: string): string =>
  `import { ActionObject, ERR } from ${runtimePath};
import { CounterMixin } from ${indexPath};

export ${counterBodyText(true)}
`;

export const commonJsCounterText = (runtimePath: string, indexPath: string): string =>
  `const { ActionObject, ERR } = require(${runtimePath});
const { CounterMixin } = require(${indexPath});

${counterBodyText(false)}

exports.Counter = Counter;
`;

export const counterTestText = (classPath: string): string => `import assert from 'node:assert/strict';
import test from 'node:test';
import { ERR } from 'actiongen/runtime';
import { assertContracts } from 'actiongen/testing';
import { Counter } from '${classPath}';

test('Counter keeps the contracts of its actions', () => assertContracts(() => Counter.create()));

test('Counter counts in steps', () => {
  const counter = Counter.create({ step: 2 });
  counter.activate();
  assert.deepEqual(counter.add(5), [ERR.Okay, 7]);
});
`;

export function tsconfigText(
  outDir: string,
  include: readonly string[],
  { emit, importExtension }: { emit: string; importExtension: string },
): string {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    rootDir: '.',
    outDir,
    declaration: true,
    ...(emit !== 'ts' && { allowJs: true }),
    ...(importExtension === 'ts' && { rewriteRelativeImportExtensions: true }),
  };
  return `${JSON.stringify({ compilerOptions, include }, undefined, 2)}\n`;
}

export const GITIGNORE = 'node_modules/\ndist/\nbuild/\n';
