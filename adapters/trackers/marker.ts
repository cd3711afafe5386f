const MAX_DEPTH = 200;
const FINGERPRINT = /^specproof-[\da-f]{16}$/;
const FINGERPRINT_LINE = /^\W{0,6}Fingerprint\W{1,8}(specproof-[\da-f]{16})\b/gm;
const CODE = /^(`{3,}|~{3,})(?![`~]).*\n[\s\S]*?(?:^\1|(?![\s\S]))|\{noformat\}[\s\S]*?\{noformat\}/gm;

/** The bugs that Markdown or wiki markup reports, by the line that every draft has. One in a log does not count. */
export function fingerprintsInText(text: string): string[] {
  if (!text.includes('specproof-')) return [];
  const lines = text.replace(/\r\n?/g, '\n').replace(CODE, '');
  return [...lines.matchAll(FINGERPRINT_LINE)].flatMap(([, one]) => one ?? []);
}

/** A filed bug quotes its criterion, and must not come back as a new one. A story that a draft was added to is none. */
export function isFiledBug(markdown: string): boolean {
  return /^\W{0,6}Severity:/.test(markdown) && fingerprintsInText(markdown).length > 0;
}

/** Those of a Jira ticket. */
export function fingerprintsOf({ fields = {} }: { fields?: Record<string, unknown> }): string[] {
  const labels = [fields.labels].flat().filter((label) => typeof label === 'string');
  return [...labels.filter((label) => FINGERPRINT.test(label)), ...fingerprintsInText(textOf(fields.description))];
}

/** Anyone's ticket may come here, so an odd one is read as far as it goes, and stops no filing. */
function textOf(node: unknown, depth: number = 0): string {
  if (typeof node === 'string') return node;
  const { type, text, content } = (node ?? {}) as Record<string, unknown>;
  if (!Array.isArray(content)) return typeof text === 'string' ? text : '\n';
  if (type === 'codeBlock' || depth > MAX_DEPTH) return '';
  return `\n${content.map((inner) => textOf(inner, depth + 1)).join('')}\n`;
}
