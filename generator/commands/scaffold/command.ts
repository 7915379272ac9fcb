import { createTwoFilesPatch } from 'diff';
import { report, type ReportOptions, say } from '../report.js';
import { type Edit, scaffold, type ScaffoldOptions } from './scaffold.js';

function listDiffLines({ path, before, after }: Edit): string[] {
  const patch = createTwoFilesPatch(
    before ? `a/${path}` : '/dev/null',
    `b/${path}`,
    before?.toString() ?? '',
    after.toString(),
  );
  return patch.replace(/^=+\n/, '').trimEnd().split(/\r?\n/);
}

export async function scaffoldCommand(options: ScaffoldOptions & ReportOptions): Promise<number> {
  const { ok, diagnostics, edits } = await scaffold(options);
  for (const edit of edits) {
    for (const line of options.dryRun ? listDiffLines(edit) : [`${edit.before ? 'updated' : 'created'} ${edit.path}`])
      say(line, options);
  }
  const code = report(diagnostics, options);
  if (ok && edits.length === 0) say('Every class has all of its handlers.', options);
  return code;
}
