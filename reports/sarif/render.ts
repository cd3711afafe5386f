import { posix } from 'node:path';
import { digest } from '../../src/support/digest.js';
import { count } from '../../src/support/words.js';
import { headlineOf } from '../headline.js';
import { inertJson } from '../json/text.js';
import { fileLink } from '../links.js';
import type { ReportData } from '../model.js';
import { type Finding, findingsOf, type Place } from './findings.js';
import { RULES, ruleDescriptors } from './rules.js';

/** GitHub code scanning keeps no more of one run. */
export const MOST_RESULTS = 5000;
const MOST_RELATED = 10;
const RULE_IDS = Object.keys(RULES);

/** SARIF 2.1.0, within the subset and limits of GitHub code scanning. */
export function renderSarif(data: ReportData): string {
  const findings = findingsOf(data);
  const omitted = findings.length - MOST_RESULTS;
  const note = `Left out: ${count(omitted, 'less serious result')}. report.json has every criterion.`;
  const run = {
    tool: { driver: { name: 'specproof', semanticVersion: data.specproofVersion, rules: ruleDescriptors() } },
    invocations: [
      {
        executionSuccessful: true,
        toolExecutionNotifications: omitted > 0 ? [{ level: 'warning', message: { text: note } }] : [],
      },
    ],
    properties: {
      verdict: data.gate.verdict,
      headline: headlineOf(data),
      target: data.target,
      specVersion: data.specVersion,
    },
    results: findings.slice(0, MOST_RESULTS).map((finding) => resultOf(finding, data.pathInRepository ?? '')),
  };
  return `${inertJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
}

function resultOf({ rule, level, identity, describe }: Finding, prefix: string): object {
  const { message, places } = describe();
  const [first, ...related] = places.flatMap((place) => locationOf(place, prefix) ?? []);
  return {
    ruleId: rule,
    ruleIndex: RULE_IDS.indexOf(rule),
    level,
    message: { text: plainMessage(message) },
    // GitHub refuses a result with no location, and a ticket has no file.
    locations: [first ?? locationOf({ file: 'specproof.yaml' }, prefix)],
    relatedLocations: related.slice(0, MOST_RELATED).map((location, at) => ({ id: at + 1, ...location })),
    // The only key that GitHub reads. Its own hash of the line would merge the criteria of one paragraph.
    partialFingerprints: { primaryLocationLineHash: `${digest(prefix, rule, identity).slice(0, 16)}:1` },
  };
}

/** Nothing for a file that the repository does not hold. */
function locationOf({ file, line = 1, endLine = line }: Place, prefix: string): object | undefined {
  if (!file || !fileLink(file)) return undefined;
  const path = posix.join(prefix, file);
  if (/^\.\.\/|(^|\/)(\.specproof|node_modules)\//.test(path)) return undefined;
  const artifactLocation = { uri: fileLink(path), uriBaseId: '%SRCROOT%' };
  return { physicalLocation: { artifactLocation, region: { startLine: line, endLine } } };
}

/** Even in plain text, SARIF reads `[words](address)` as a link and `{0}` as a placeholder. */
function plainMessage(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replaceAll('](', '] (')
    .replace(/[{}]/g, '$&$&');
}
