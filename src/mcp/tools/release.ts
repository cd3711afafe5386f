import { z } from 'zod';
import { headlineOf } from '../../../reports/headline.js';
import { unaccountedChanges } from '../../app/gating/unaccounted.js';
import { verdictOf } from '../../app/gating/verdict.js';
import { relativePath } from '../../support/paths.js';
import { shorten } from '../../support/words.js';
import { PAGE_INPUT, PAGE_OUTPUT } from '../paging.js';
import { defineTool } from '../tool.js';
import { inToolWords } from '../tool-words.js';
import { countsOf, countsShape, TARGET, wordList, words } from './shapes.js';

const EXAMPLES_SHOWN = 8;

export const releaseReadiness = defineTool({
  name: 'release_readiness',
  description: 'Can this be released? The gate\'s verdict, with reasons and next steps. "since" is a git ref.',
  input: z.strictObject({ since: z.string().optional(), ...TARGET, ...PAGE_INPUT }),
  output: z.object({
    verdict: z.enum(['pass', 'fail']),
    headline: z.string(),
    summary: countsShape,
    reasons: z.array(
      z.object({
        code: z.string(),
        severity: z.string(),
        message: z.string(),
        impact: z.string(),
        count: z.int(),
        examples: words,
        next: z.string(),
      }),
    ),
    ...PAGE_OUTPUT,
  }),
  effect: 'reads',
  async run(args, context) {
    const { view, coverage } = await context.warm(args);
    const unaccounted = unaccountedChanges(view, coverage.criteria, args.since);
    const gate = verdictOf(view, coverage, { unaccounted });
    const { verdict, reasons } = gate;
    const { title, share, caveat = '' } = headlineOf({ gate, summary: coverage.summary });
    const headline = `${title}. ${share} ${caveat}`.trim();
    const brief = reasons.map(({ ids, items = [], message, next, ...reason }) => {
      const concerned = ids.length > 0 ? ids : items;
      const examples = concerned.slice(0, EXAMPLES_SHOWN);
      return {
        ...reason,
        message: shorten(message, 600),
        count: concerned.length,
        examples,
        next: shorten(inToolWords(next), 300),
      };
    });
    return context.page(brief, args, (shown) => ({
      verdict,
      headline,
      summary: countsOf(coverage.summary),
      reasons: shown,
    }));
  },
});

export const renderReport = defineTool({
  name: 'render_report',
  description: 'Write the reports, or only these formats (html, stakeholder, markdown, json, sarif, junit, csv, bugs).',
  input: z.strictObject({ format: wordList.optional(), out: z.string().optional(), ...TARGET }),
  output: z.object({ files: words }),
  effect: 'writes',
  destructive: true,
  idempotent: true,
  async run(args, context) {
    const { report } = await import('../../app/report.js');
    const { files } = await report({ ...context.options(), ...args, out: args.out && context.path(args.out, 'write') });
    return { files: files.map((file) => relativePath(context.root, file)) };
  },
});
