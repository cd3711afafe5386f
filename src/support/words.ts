/** A whole number with commas. `toLocaleString` would load the locale's data, which a short command notices. */
export function numberText(amount: number): string {
  return String(amount).replace(/(?<=\d)(?=(?:\d{3})+$)/g, ',');
}

export function count(amount: number, one: string, many: string = `${one}s`): string {
  return `${numberText(amount)} ${amount === 1 ? one : many}`;
}

export function countCriteria(amount: number): string {
  return count(amount, 'criterion', 'criteria');
}

/** The first few, and how many more there are. */
export function listSome(items: string[], most: number = 8): string {
  const rest = items.length - most;
  return items.slice(0, most).join(', ') + (rest > 0 ? ` and ${numberText(rest)} more` : '');
}

/** At most `most` characters, with a mark where it was cut, and no half of a character. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${startOf(text, Math.max(0, most - 1)).trimEnd()}…`;
}

/** The first `length` characters, with no half of one. */
export function startOf(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}

/** The candidates that share most letter pairs with `typed`, best first. */
export function closest(typed: string, candidates: string[], most: number): string[] {
  const lower = typed.toLowerCase();
  const pairs = Array.from({ length: Math.min(lower.length - 1, 100) }, (_, at) => lower.slice(at, at + 2));
  return candidates
    .map((candidate) => {
      const other = candidate.toLowerCase();
      return { candidate, score: pairs.filter((pair) => other.includes(pair)).length / (lower.length + other.length) };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** A question that ends in a space, where one of `choices` is near enough to be what was meant; else nothing. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  const [best] = closest(typed, [...choices], 1);
  if (best === undefined) return '';
  const [one, other] = [typed.toLowerCase(), best.toLowerCase()];
  const lacking = (from: string, within: string): number =>
    [...from].filter((letter) => !within.includes(letter)).length;
  const isNear = Math.abs(one.length - other.length) <= 2 && lacking(one, other) + lacking(other, one) <= 2;
  return isNear && one.length > 2 ? `Did you mean "${best}"? ` : '';
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The first few, each as `show` gives it, then a last item that says how many more there are. */
export function firstFew(items: string[], most: number, show: (item: string) => string): string[] {
  const shown = items.slice(0, most).map((item) => show(item));
  return items.length > most ? [...shown, `and ${items.length - most} more`] : shown;
}
