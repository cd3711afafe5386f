/** Apart from the scanners, which a sync with nothing changed need not load. */
const FILES = {
  javascript: /(?<!\.d)\.(?:[cm]?[jt]s|[jt]sx)$/i,
  python: /^(?=.*(?:test|spec|check)).*\.py$/i,
  go: /_test\.go$/,
  rust: /\.rs$/,
  java: /^(?!(?:.*\/)?src\/main\/).*\.java$/,
  kotlin: /^(?!(?:.*\/)?src\/main\/).*\.kt$/,
  csharp: /\.cs$/,
  ruby: /(?:_spec|_test|(?:^|\/)(?:test|spec)_[^/]*)\.rb$/,
  gherkin: /\.feature$/i,
};

export type TestLanguage = keyof typeof FILES;

const LANGUAGES = Object.keys(FILES) as TestLanguage[];

export function languageOf(file: string): TestLanguage | undefined {
  return LANGUAGES.find((language) => FILES[language].test(file));
}

export function canHoldTests(file: string): boolean {
  return languageOf(file) !== undefined;
}

export function isScript(file: string): boolean {
  return languageOf(file) === 'javascript';
}
