const SECRET_NAME = /token|secret|passw|credential|api_?key|private_?key|authorization/i;
const SHORTEST_SECRET = 8;
/** Forms that their issuers publish for scanners. `x{9}x*` stands for `x{9,}`, which a huge word overflows. */
const KNOWN_FORMS =
  /\b(?:gh[pousr]_\w{30}\w*|github_pat_\w{40}\w*|AKIA[A-Z\d]{16}|xox[abprs]-[\w-]{20}[\w-]*|sk-(?:ant|proj)-[\w-]{20}[\w-]*|(?:lin_api|ntn|figd)_[\w-]{30}[\w-]*|ATATT[\w=-]{40}[\w=-]*|eyJ[\w-]{10,2000}\.eyJ[\w-]{10}[\w-]*\.[\w-]{10}[\w-]*)|-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^-]*/g;
const MASK = '[redacted]';

/** Masks credentials inside URLs, bearer values, well-known kinds of token, the `known` values, and those of secret-looking variables. */
export function secretMasker(known: string[] = []): (text: string) => string {
  const fromEnvironment = Object.entries(process.env).flatMap(([name, value]) =>
    value && SECRET_NAME.test(name) ? [value] : [],
  );
  const maskTokens = tokenMasker([...known, ...fromEnvironment]);
  return (text) =>
    maskTokens(text)
      .replace(/(:\/\/)[^\s/@]{1,512}@/g, `$1${MASK}@`)
      .replace(/\b(Bearer )[\w.~+/=-]{16}[\w.~+/=-]*/g, `$1${MASK}`);
}

/** Only what is certainly a token. For spec text, where masking an example would change its hash. */
export function tokenMasker(known: string[]): (text: string) => string {
  const secrets = known.filter((secret) => secret.length >= SHORTEST_SECRET).sort((a, b) => b.length - a.length);
  return (text) => secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text).replace(KNOWN_FORMS, MASK);
}
