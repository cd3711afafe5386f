import { MAX_PARSED_BYTES, tooLarge, tooMany } from '../support/sizes.js';
import { standInFor, syntaxWarning } from './declared.js';
import { scanJavaScript } from './javascript/scan.js';
import { CSHARP, JAVA, KOTLIN } from './languages/annotated.js';
import { scanGherkin } from './languages/gherkin.js';
import { GO } from './languages/go.js';
import { PYTHON } from './languages/python.js';
import { RUBY } from './languages/ruby.js';
import { RUST } from './languages/rust.js';
import { scanLanguage } from './languages/scan.js';
import type { Language } from './languages/source.js';
import type { TestScan } from './model.js';
import { languageOf, type TestLanguage } from './test-languages.js';

/** Each is held as an object, so their number bounds the memory, where the file's size does not. */
const MAX_TOKENS = 4_000_000;

interface Scanner {
  /** A file with neither this nor a tag is not parsed. */
  sign: RegExp;
  scan: (file: string, text: string) => TestScan;
}

const lexed =
  (language: Language): Scanner['scan'] =>
  (file, text) =>
    scanLanguage(language, file, text);

const SCANNERS: Record<TestLanguage, Scanner> = {
  javascript: { sign: /test|extend|\b(?:[xf]?it|specify)\b/i, scan: scanJavaScript },
  python: { sign: /def\s+test/, scan: lexed(PYTHON) },
  go: { sign: /func/, scan: lexed(GO) },
  rust: { sign: /test(?:_case)?\s?[\](]/, scan: lexed(RUST) },
  java: { sign: /Test/, scan: lexed(JAVA) },
  kotlin: { sign: /Test/, scan: lexed(KOTLIN) },
  csharp: { sign: /Test|Fact|Theory/, scan: lexed(CSHARP) },
  ruby: { sign: /test|describe/, scan: lexed(RUBY) },
  gherkin: { sign: /:/, scan: scanGherkin },
};

/** Every test that `text` declares, tagged or not. `file` is from the project's root, with forward slashes. */
export function scanTests(file: string, text: string): TestScan {
  const language = languageOf(file);
  const scanner = language && SCANNERS[language];
  if (!scanner || !(scanner.sign.test(text) || /@spec/i.test(text))) return { tests: [], warnings: [] };
  if (text.length > MAX_PARSED_BYTES) throw tooLarge(file, MAX_PARSED_BYTES);
  limitTokens(file, text);
  try {
    return scanner.scan(file, text);
  } catch (error) {
    // A RangeError is nesting that is too deep.
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    return { tests: standInFor(file, text), warnings: [syntaxWarning(file, error)] };
  }
}

function limitTokens(file: string, text: string): void {
  if (text.length <= MAX_TOKENS) return;
  const token = /\w+|\S/g;
  for (let count = 1; token.test(text); count++)
    if (count > MAX_TOKENS) throw tooMany(file, MAX_TOKENS, 'words and marks');
}
