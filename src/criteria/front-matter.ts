import { InputError, type Warning } from '../support/errors.js';
import { parseYaml } from '../support/parse-yaml.js';

export interface FrontMatter {
  id?: string;
  title?: string;
  status?: string;
  labels: string[];
  /** How many lines it takes at the top of the document. */
  lineCount: number;
  warnings: Warning[];
}

type Fields = Record<string, unknown>;

const MAX_CHARACTERS = 1_000_000;
const PLAIN_FIELD = /^([\w-]+): +(\w[\w ,.()/&-]*)$/;
const OPENS_WITH_FIELD = /^(?:#|["']?[\p{L}_$][\p{L}\d_.-]*["']?[ \t]*:)/u;

/** Splits a body into lines, whatever its line ends and with no byte-order mark. */
export function linesOf(body: string): string[] {
  return body.replace(/^\ufeff/, '').split(/\r\n?|\n/);
}

/** Reads YAML front matter. When it is broken, warns and leaves its lines to be read as text. */
export function readFrontMatter(lines: readonly string[], path: string): FrontMatter {
  const none: FrontMatter = { labels: [], lineCount: 0, warnings: [] };
  if (lines[0]?.trimEnd() !== '---') return none;
  const broken = (line: number, problem: string): FrontMatter => ({
    ...none,
    warnings: [{ path, line, message: `the front matter ${problem}, so it is read as text` }],
  });
  const end = lines.findIndex((line, at) => at > 0 && /^(?:---|\.\.\.)\s*$/.test(line));
  const block = lines.slice(1, end < 0 ? undefined : end);
  // A page may also open with a horizontal rule.
  if (!OPENS_WITH_FIELD.test(block.find((line) => line.trim()) ?? '#')) return none;
  if (end < 0) return broken(1, 'has no closing "---"');
  if (block.join('\n').length > MAX_CHARACTERS) {
    const fix = 'Shorten it. If the opening "---" is only a rule, remove that.';
    throw new InputError(`${path}:1`, `the front matter has over ${MAX_CHARACTERS} characters`, fix);
  }
  const parsed = parseFields(block);
  if ('problem' in parsed) return broken(parsed.line + 1, `is not valid YAML (${parsed.problem})`);
  const { id, title, status, labels, tags } = parsed.fields;
  return {
    id: scalar(id),
    title: scalar(title),
    status: scalar(status),
    labels: [labels ?? tags].flat().flatMap((label) => scalar(label)?.split(/, ?/) ?? []),
    lineCount: end + 1,
    warnings: [],
  };
}

function parseFields(block: string[]): { fields: Fields } | { line: number; problem: string } {
  // Most pages have only plain `key: words` lines, and loading the YAML parser costs more than reading them all.
  const plain = block.filter((line) => line.trim()).map((line) => PLAIN_FIELD.exec(line));
  if (plain.every((match) => match !== null)) {
    return { fields: Object.fromEntries(plain.map(([, key, value]) => [key, value])) };
  }
  const parsed = parseYaml(block.join('\n'), { schema: 'failsafe', repeatedKeys: true });
  if ('problem' in parsed) return parsed;
  try {
    const fields: unknown = parsed.document.toJS() ?? {};
    const isMap = typeof fields === 'object' && !Array.isArray(fields);
    return isMap ? { fields: fields as Fields } : { line: 1, problem: 'it has no fields' };
  } catch {
    return { line: 1, problem: 'an alias cannot be resolved' };
  }
}

function scalar(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim()) || undefined;
}
