import { type ReportOptions, reportOutcome } from '../report.js';
import { type DocsOptions, writeDocs } from './docs.js';

export async function docsCommand(options: DocsOptions & ReportOptions): Promise<number> {
  const result = await writeDocs(options);
  return reportOutcome(`${options.check ? 'Checked' : 'Wrote'} ${result.files[0]?.path}`, result, options);
}
