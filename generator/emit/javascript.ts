import { ts } from 'ts-morph';

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  verbatimModuleSyntax: true,
  newLine: ts.NewLineKind.LineFeed,
};

const commonJsOptions = { ...compilerOptions, module: ts.ModuleKind.CommonJS, verbatimModuleSyntax: false };

/** A generated module as JavaScript and as typings, by extension. Its exports all state their types, so no other file has to be read. */
export function toJavaScript(code: string, isCommonJs: boolean): { js: string; 'd.ts': string } {
  const options = { compilerOptions, fileName: 'module.ts' };
  return {
    js: ts.transpileModule(code, isCommonJs ? { ...options, compilerOptions: commonJsOptions } : options).outputText,
    'd.ts': ts.transpileDeclaration(code, options).outputText,
  };
}
