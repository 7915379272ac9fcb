import { conclude, type ReportOptions } from '../report.js';
import { type DocsOptions, writeDocs } from './docs.js';

export function docsCommand(options: DocsOptions & ReportOptions): number {
  const result = writeDocs(options);
  return conclude(`${options.check ? 'Checked' : 'Wrote'} ${result.files[0]?.path}`, result, options);
}
