import { CHROMIUM_ARGS, loadChromium } from '../../src/support/chromium.js';

const TIMEOUT_MS = 60_000;
/** Chromium fills in the spans by their class. */
const FOOTER = `<div style="display:flex;justify-content:space-between;gap:8mm;width:100%;margin:0 16mm 3mm;
  font:7.5pt 'Liberation Sans',Helvetica,Arial,sans-serif;color:#5b6572">
  <span class="title" style="overflow:hidden;text-overflow:ellipsis;white-space:nowrap"></span>
  <span style="white-space:nowrap">Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`;
const LAYOUT = {
  preferCSSPageSize: true,
  printBackground: true,
  displayHeaderFooter: true,
  headerTemplate: '<span></span>',
  footerTemplate: FOOTER,
  tagged: true,
  outline: true,
};

export interface Printer {
  /** Prints a self-contained page, with scripts and the network off. */
  print(html: string): Promise<Buffer>;
  close(): Promise<void>;
}

/** Starts the browser, which is most of the work. With `ownSignals` the caller answers Ctrl-C, and closes it. */
export async function openPrinter(executablePath: string, { ownSignals = false } = {}): Promise<Printer> {
  const signals = { handleSIGINT: !ownSignals, handleSIGTERM: !ownSignals, handleSIGHUP: !ownSignals };
  const browser = await loadChromium().launch({ executablePath, args: CHROMIUM_ARGS, timeout: TIMEOUT_MS, ...signals });
  const close = (): Promise<void> => browser.close().catch(() => undefined);
  // These steps have no time limit of their own, and end with the browser.
  const limited = <Result>(step: Promise<Result>): Promise<Result> => {
    const limit = setTimeout(close, TIMEOUT_MS);
    return step.finally(() => clearTimeout(limit));
  };
  try {
    const page = await limited(browser.newPage({ javaScriptEnabled: false, offline: true }));
    return { print: (html) => limited(page.setContent(html).then(() => page.pdf(LAYOUT))), close };
  } catch (error) {
    await close();
    throw error;
  }
}

export async function printPdf(html: string, executablePath: string): Promise<Buffer> {
  const { print, close } = await openPrinter(executablePath);
  return print(html).finally(close);
}
