import { InputError } from '../src/support/errors.js';
import { BUGS_HEADING, BUGS_JSON_FORMAT, renderBugsJson, renderBugsMarkdown } from './bugs/render.js';
import { CI_FORMATS } from './ci.js';
import type { KeepFile } from './html/evidence.js';
import { renderTeamReport, type Surroundings } from './html/render.js';
import type { ReportData } from './model.js';
import { renderStakeholderReport } from './stakeholder/render.js';

export type { ReportData } from './model.js';

export interface ReportFile {
  name: string;
  content: string;
}

interface Format {
  name: string;
  /** What `--format` calls it. Default: its name without the ending. */
  key?: string;
  /** One sentence for the team report's legend: what it holds, and for whom. */
  description: string;
  /** Absent for a file that is made later from another, such as a PDF. */
  render?: (data: ReportData, around: Surroundings) => string;
  /** Stands near the start of the file, and tells it from another of the same name. */
  signature?: string;
}

/** Where the reports go. */
interface Folder {
  /** The names of what it holds already. */
  present?: string[];
  keep?: KeepFile;
}

const GENERATOR = '<meta name="generator" content="specproof">';

export const FORMATS: Format[] = [
  {
    name: 'report.html',
    key: 'html',
    description: 'This report, for the team: the spec, its tests, their evidence and drift.',
    render: renderTeamReport,
    signature: GENERATOR,
  },
  ...CI_FORMATS,
  {
    name: 'stakeholder.html',
    description:
      'For people outside the team: the verdict, risks and defects in plain words, with no internal details.',
    render: renderStakeholderReport,
    signature: GENERATOR,
  },
  { name: 'stakeholder.pdf', description: 'The same, to print or send. A whole run writes it if there is a browser.' },
  {
    name: 'bugs.md',
    description: 'A bug draft for each failed criterion, to paste.',
    render: renderBugsMarkdown,
    signature: BUGS_HEADING,
  },
  {
    name: 'bugs.json',
    description: 'The same drafts with their fingerprints, for programs.',
    render: renderBugsJson,
    signature: BUGS_JSON_FORMAT,
  },
];

/** The names of the files that these values of `--format` stand for. */
export function filesOfFormats(wanted: string[]): string[] {
  const keyOf = ({ name, key }: Format): string => key ?? name.replace(/\.\w+$/, '');
  return wanted.flatMap((word) => {
    const found = FORMATS.filter((format) => keyOf(format) === word.toLowerCase());
    if (found.length > 0) return found.map(({ name }) => name);
    const keys = [...new Set(FORMATS.map(keyOf))].join(', ');
    throw new InputError('--format', `there is no format "${word}"`, `Choose from: ${keys}.`);
  });
}

/** Every report of one run, or `only` those named. The caller writes them side by side in the run's folder. */
export function renderReports(data: ReportData, only?: string[], folder: Folder = {}): ReportFile[] {
  const formats = FORMATS.filter(({ name }) => only?.includes(name) ?? true);
  const around = { legend: legendOf(formats, folder.present ?? []), keep: folder.keep };
  return formats.flatMap(({ name, render }) => (render ? { name, content: render(data, around) } : []));
}

function legendOf(formats: Format[], present: string[]): Surroundings['legend'] {
  const logs = present.filter((name) => /^tests-.*\.log$/.test(name));
  const evidence = { name: 'evidence/', description: 'Screenshots, traces and other files that the tests attached.' };
  return [
    ...formats.map(({ name, description, render }) => ({ name, description, mayBeAbsent: !render })),
    ...logs.map((name) => ({ name, description: 'All that a test runner printed.' })),
    ...(present.includes('evidence') ? [evidence] : []),
  ];
}
