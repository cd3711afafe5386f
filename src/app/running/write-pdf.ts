import { readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { openPrinter, type Printer, printPdf } from '../../../reports/stakeholder/pdf.js';
import { findChromium, GET_CHROMIUM } from '../../support/chromium.js';
import { InputError, messageOf } from '../../support/errors.js';
import { unwritable, writeWhole } from '../../support/write-file.js';
import type { BaseOptions } from '../options.js';
import type { Project } from '../project/project.js';

const PAGE = 'stakeholder.html';
const PDF = 'stakeholder.pdf';

export interface PdfOptions extends BaseOptions {
  /** `false` writes no stakeholder PDF. */
  pdf?: boolean;
}

export function wantsPdf({ config }: Project, { pdf }: PdfOptions): boolean {
  return pdf !== false && config.reports.pdf && !process.env.SPECPROOF_NO_PDF;
}

/** A browser that starts while the last tests run. Any fault of it only means that another is started later. */
export class EarlyPrinter {
  private opening?: Promise<Printer | undefined>;

  start(): void {
    const open = async (): Promise<Printer | undefined> => {
      const browser = findChromium();
      return browser ? openPrinter(browser, { ownSignals: true }) : undefined;
    };
    this.opening ??= open().catch(() => undefined);
  }

  async print(html: string): Promise<Buffer | undefined> {
    return (await this.opening)?.print(html).catch(() => undefined);
  }

  async close(): Promise<void> {
    await (await this.opening)?.close();
  }
}

/** Adds the PDF to the reports in `files`. Starting a browser takes long, so call it outside any transaction. */
export async function withPdf(
  files: string[],
  project: Project,
  options: PdfOptions,
  early?: EarlyPrinter,
): Promise<string[]> {
  const page = files.find((file) => basename(file) === PAGE);
  if (!page) return files;
  const path = join(dirname(page), PDF);
  try {
    // One from an earlier day would pass for today's verdict.
    rmSync(path, { force: true });
  } catch (error) {
    throw unwritable(path, error);
  }
  const pdf = wantsPdf(project, options) && (await printed(page, options, early));
  if (!pdf) return files;
  writeWhole(path, pdf);
  return [...files, path];
}

/** The results stand whether or not a browser can print them, so a fault here is only a warning. */
async function printed(
  page: string,
  { onProgress, onWarning }: BaseOptions,
  early?: EarlyPrinter,
): Promise<Buffer | undefined> {
  let why = `no Chromium was found. ${GET_CHROMIUM}`;
  try {
    const browser = findChromium();
    const html = readFileSync(page, 'utf8');
    if (browser) onProgress?.('Printing the PDF');
    if (browser) return (await early?.print(html)) ?? (await printPdf(html, browser));
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    why = error instanceof InputError ? error.message : `the browser failed (${cause}). ${GET_CHROMIUM}`;
  }
  onWarning?.({ path: PDF, message: `not written: ${why} ${PAGE} holds the same report; --no-pdf skips the PDF.` });
  return undefined;
}
