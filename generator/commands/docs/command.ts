import { conclude, type ReportOptions } from '../report.js';
import { type DocsOptions, writeDocs } from './docs.js';

export async function docsCommand(options: DocsOptions & ReportOptions): Promise<number> {
  const result = await writeDocs(options);
  return conclude(`${options.check ? 'Checked' : 'Wrote'} ${result.files[0]?.path}`, result, options);
}
