import { type DocsOptions, writeDocs } from '../docs/docs.js';
import { conclude, type ReportOptions } from './report.js';

export function docsCommand(options: DocsOptions & ReportOptions): number {
  const result = writeDocs(options);
  return conclude(`${options.check ? 'Checked' : 'Wrote'} ${result.files[0]?.path}`, result, options);
}
