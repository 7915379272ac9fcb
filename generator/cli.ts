import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { Options } from './api.js';
import { BREAKING_RULES } from './commands/breaking/rules.js';
import { buildCommand, checkCommand } from './commands/build/command.js';
import { EXIT, type ReportOptions } from './commands/report.js';
import { REPORTERS } from './diagnostics/reporters.js';
import { packageVersion } from './frontend/load/package-root.js';

type Common = Options & ReportOptions;

const program = new Command('actiongen')
  .description('Compiles actions and classes, described in YAML, into typed stubs, mixins and validators.')
  .version(packageVersion())
  .addHelpText('after', '\nExample:\n  actiongen init my-classes')
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

function addCommand(usage: string, description: string, ...examples: string[]): Command {
  return program
    .command(usage)
    .description(description)
    .addHelpText('after', `\nExample:\n${examples.map((each) => `  actiongen ${each}`).join('\n')}`);
}

/** Adds the options of a command that reads the definitions. */
function addReadingOptions(base: Command): Command {
  return base
    .option('--idl <dir>', 'the folder of definitions (default: idl)')
    .option('--strict', 'count warnings as errors')
    .addOption(new Option('--reporter <name>', 'how to print diagnostics').choices(REPORTERS).default('text'));
}

/** Adds the options of a command that reads the definitions and generates code from them. */
function addGeneratingOptions(base: Command): Command {
  return addReadingOptions(base)
    .option('--out <dir>', 'the folder of generated code (default: generated)')
    .option('--format', 'run Prettier (default: if the project has a config for it)')
    .option('--no-format', 'do not run Prettier');
}

/** Wraps a command that returns its exit code as an action for Commander, which sets that code on the process. */
function toAction<Args extends unknown[]>(run: (...args: Args) => Promise<number>): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await run(...args);
  };
}

// The commands that a build does not need are imported only when they run, for a quick start.
addGeneratingOptions(
  addCommand(
    'build',
    'generate code from the definitions',
    'build',
    'build --watch',
    'build --idl api --out src/generated',
  ),
)
  .option('-w, --watch', 'build again whenever a definition changes')
  .action(
    toAction(async (options: Common & { watch?: boolean }) =>
      options.watch ? (await import('./commands/watch/command.js')).watchCommand(options) : buildCommand(options),
    ),
  );

addGeneratingOptions(
  addCommand(
    'check',
    'check the definitions, and that the generated code is current',
    'check --strict --reporter github',
  ),
).action(toAction(checkCommand));

addCommand('init [dir]', 'start a class project, or add one to the project that is there', 'init my-classes').action(
  toAction(async (folder: string | undefined) =>
    (await import('./commands/init/command.js')).initCommand(folder ?? '.'),
  ),
);

addGeneratingOptions(addCommand('scaffold', 'write the classes and handlers that are missing', 'scaffold --dry-run'))
  .option('--dry-run', 'show the change, and write nothing')
  .action(
    toAction(async (options: Common) => (await import('./commands/scaffold/command.js')).scaffoldCommand(options)),
  );

function addAccepted(given: string, earlier: readonly string[] = []): string[] {
  const [, code = ''] = /^([^:]+):./.exec(given) ?? [];
  if (Object.hasOwn(BREAKING_RULES, code)) return [...new Set([...earlier, given])];
  throw new InvalidArgumentError('Give the CODE:NAME that a diagnostic shows, as in removed-member:Hue.RED.');
}

addReadingOptions(
  addCommand(
    'breaking',
    'find changes to the definitions that would break their users',
    'breaking --against v1.2.0',
    'breaking --against ../earlier',
  ),
)
  .requiredOption('--against <ref or folder>', 'the earlier definitions: a git ref, or a folder')
  .option('--accept <code:name>', 'accept one intended break (repeatable)', addAccepted)
  .action(
    toAction(async (options: Common & { against: string }) =>
      (await import('./commands/breaking/command.js')).breakingCommand(options),
    ),
  );

addReadingOptions(addCommand('docs', 'write a reference manual of the definitions', 'docs', 'docs --html --out site'))
  .option('--html', 'write a static site in place of Markdown')
  .option('--out <dir>', 'the folder to write to (default: docs/reference, or docs/site with --html)')
  .option('--all', 'also cover the standard and imported definitions that the project does not use')
  .option('--check', 'write nothing, and fail if the manual is not current')
  .action(toAction(async (options: Common) => (await import('./commands/docs/command.js')).docsCommand(options)));

addCommand('lsp', 'run the language server, for an editor', 'lsp --stdio')
  .option('--stdio', 'talk over standard input and output, which is the only way')
  // Clients add this, and the protocol's library reads it.
  .addOption(new Option('--clientProcessId <pid>').hideHelp())
  .action(async () => (await import('./commands/lsp/command.js')).lspCommand());

// A reader that has seen enough, such as `head`, closes the pipe.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError))
    console.error('actiongen failed unexpectedly. This is a bug, so please report it.\n', error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.trouble;
});
