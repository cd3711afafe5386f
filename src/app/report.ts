import { join, resolve } from 'node:path';
import { filesOfFormats } from '../../reports/index.js';
import { STATE_FOLDER } from '../store/database.js';
import { countCriteria } from '../support/words.js';
import { unaccountedChanges } from './gating/unaccounted.js';
import { verdictOf } from './gating/verdict.js';
import { workingFolder } from './options.js';
import { coverageOf } from './project/answers.js';
import type { ProjectOptions } from './project/project.js';
import { withView } from './project/view.js';
import { refuseForeignFiles } from './running/foreign-files.js';
import { type PdfOptions, withPdf } from './running/write-pdf.js';
import { writeReports } from './running/write-reports.js';

export interface ReportOptions extends ProjectOptions, PdfOptions {
  out?: string;
  /** Only these formats. Default: all. */
  format?: string[];
  /** As for the gate. */
  since?: string;
}

/** Renders the project as it stands now. Each run's own report stays as it was. */
export async function report(options: ReportOptions = {}): Promise<{ files: string[] }> {
  const only = options.format && filesOfFormats(options.format);
  return withView(
    options,
    (view) => coverageOf(view, { withEvidence: true }),
    async (coverage, view) => {
      const usual = join(view.project.root, STATE_FOLDER, 'report');
      const folder = options.out ? resolve(workingFolder(options), options.out) : usual;
      if (folder !== usual) refuseForeignFiles(folder, only);
      options.onProgress?.(`Writing the reports on ${countCriteria(coverage.summary.total)}`);
      const gate = verdictOf(view, coverage, {
        unaccounted: unaccountedChanges(view, coverage.criteria, options.since),
      });
      return { files: await withPdf(writeReports(view, coverage, gate, folder, only), view.project, options) };
    },
  );
}
