import { createRequire } from 'node:module';
import type { Dialect, Parser } from '@cucumber/gherkin';
import { InputError, type Warning } from '../../support/errors.js';
import { Parts } from '../limits.js';

export type Feature = NonNullable<ReturnType<Parser<unknown>['parse']>['feature']>;

interface SyntaxFault {
  message: string;
  location?: { line: number };
  errors?: SyntaxFault[];
}

export interface ParsedFeature {
  feature?: Feature;
  dialect: Dialect;
  /** What to add to the parser's line numbers. */
  shift: number;
  warnings: Warning[];
}

const MAX_REPAIRS = 20;
/** From each, the parser looks ahead to the last. */
const MAX_TAG_LINES = 200;
const LANGUAGE = /^\s*#\s*language\s*:\s*([\w-]+)\s*$/i;
const DOC_STRING = /^\s*(?:"""|```)/;

/** Parses Gherkin. A line that the parser rejects gives a warning and is read as a step or a scenario's name. */
export function parseFeature(source: readonly string[], path: string, offset: number): ParsedFeature {
  const gherkin: typeof import('@cucumber/gherkin') = createRequire(import.meta.url)('@cucumber/gherkin');
  const declared = source.find((line) => LANGUAGE.test(line) || /^\s*[^#\s]/.test(line))?.match(LANGUAGE)?.[1] ?? 'en';
  const language = Object.keys(gherkin.dialects).find((name) => name.toLowerCase() === declared.toLowerCase()) ?? '';
  const dialect = gherkin.dialects[language];
  if (!dialect) throw new InputError(path, `Gherkin has no language "${declared}"`, 'Correct its "# language:" line.');
  const lines = withUsualKeywords(source, dialect);
  refuseLongTagRuns(lines, path, offset);
  limitCellsAndTags(lines, path);
  const isFragment = !lines.some((line) => dialect.feature.some((word) => line.trimStart().startsWith(`${word}:`)));
  if (isFragment) lines.unshift(`${dialect.feature[0]}:`);
  const shift = offset - (isFragment ? 1 : 0);
  const warnings = new Map<number, Warning>();
  for (let repairs = 0; repairs <= MAX_REPAIRS; repairs++) {
    try {
      const parser = new gherkin.Parser(
        new gherkin.AstBuilder(() => ''),
        new gherkin.GherkinClassicTokenMatcher(language),
      );
      return { feature: parser.parse(lines.join('\n')).feature, dialect, shift, warnings: [...warnings.values()] };
    } catch (error) {
      const fault = (error as SyntaxFault).errors?.[0] ?? (error as SyntaxFault);
      const isAtEnd = fault.message.includes('unexpected end of file');
      const at = isAtEnd
        ? lines.findLastIndex((line) => (fault.message.includes('#DocString') ? DOC_STRING : /^\s*@/).test(line))
        : (fault.location?.line ?? 0) - 1;
      if (at < 0) break;
      const words = lines[at]?.trim() ?? '';
      const asScenario = /^[^:|"]{1,30}:/.test(words) ? `${dialect.scenario[0]}: ${words}` : undefined;
      lines[at] = warnings.has(at) ? '' : (asScenario ?? `${dialect.and.at(-1)}${words}`);
      const outcome = warnings.has(at) ? 'left out' : `read as a ${asScenario ? 'new scenario' : 'step'}`;
      const problem = isAtEnd ? 'is never closed or completed' : 'is not valid Gherkin here';
      warnings.set(at, { path, line: at + 1 + shift, message: `this line ${problem}, so it is ${outcome}` });
    }
  }
  const [first] = warnings.values();
  throw new InputError(
    `${path}:${first?.line ?? offset + 1}`,
    'too much of this is not valid Gherkin',
    'Correct it, add a "# language:" line, or exclude the file.',
  );
}

function refuseLongTagRuns(lines: readonly string[], path: string, offset: number): void {
  let count = 0;
  for (const [at, line] of lines.entries()) {
    if (/^ ?[^ #]/.test(line)) count = /^ ?@/.test(line) ? count + 1 : 0;
    if (count > MAX_TAG_LINES)
      throw new InputError(
        `${path}:${offset + at + 1}`,
        `over ${MAX_TAG_LINES} lines of tags stand here`,
        'Join them.',
      );
  }
}

function limitCellsAndTags(lines: readonly string[], path: string): void {
  const parts = new Parts(path, 'cells and tags');
  for (const line of lines) {
    const mark = /^ ?([|@])/.exec(line)?.[1];
    // A row has one more bar than it has cells.
    if (mark) parts.add(line.split(mark).length - (mark === '|' ? 2 : 1));
  }
}

/** The parser would take a heading in another letter case, or with another space, for a description. */
function withUsualKeywords(lines: readonly string[], dialect: Dialect): string[] {
  const { feature, rule, background, scenario, scenarioOutline, examples } = dialect;
  const usual = new Map(
    [feature, rule, background, scenario, scenarioOutline, examples].flat().map((word) => [word.toLowerCase(), word]),
  );
  return lines.map((source) => {
    const line = LANGUAGE.test(source) ? '' : source.normalize('NFC').replace(/\s+/g, ' ');
    const [whole, name = ''] = /^([^:：]{1,40})[:：]/.exec(line) ?? [];
    const keyword = usual.get(name.trim().replace('’', "'").toLowerCase());
    return whole && keyword ? `${keyword}:${line.slice(whole.length)}` : line.replace(/^( ?\S{1,12}(?: qu)?)’/, "$1'");
  });
}
