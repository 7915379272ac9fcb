import { ts } from 'ts-morph';
import { moderniseCommonJs, turnConstantsIntoTypes } from './transforms.js';

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  verbatimModuleSyntax: true,
  newLine: ts.NewLineKind.LineFeed,
};

const AS_MODULE: ts.TranspileOptions = { compilerOptions, fileName: 'module.ts' };
const AS_TYPINGS: ts.TranspileOptions = { ...AS_MODULE, transformers: { afterDeclarations: [turnConstantsIntoTypes] } };
const AS_COMMONJS: ts.TranspileOptions = {
  ...AS_MODULE,
  compilerOptions: { ...compilerOptions, module: ts.ModuleKind.CommonJS, verbatimModuleSyntax: false },
  transformers: { after: [moderniseCommonJs] },
};

/** Escapes each half of a surrogate pair, which the compiler prints as it is in a type, and which no file can hold. */
const escapeSurrogates = (code: string): string =>
  code.replace(/\p{Surrogate}/gu, (half) => JSON.stringify(half).slice(1, -1));

/**
 * Compiles a generated module to JavaScript and typings, by extension. Its exports all state their types, so no other
 * file has to be read.
 */
export function toJavaScript(code: string, isCommonJs: boolean): { js: string; 'd.ts': string } {
  return {
    js: ts.transpileModule(code, isCommonJs ? AS_COMMONJS : AS_MODULE).outputText,
    'd.ts': escapeSurrogates(ts.transpileDeclaration(code, AS_TYPINGS).outputText),
  };
}
