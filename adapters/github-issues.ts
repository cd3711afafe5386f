import { z } from 'zod';
import { percentDecoded } from '../src/support/plain-text.js';
import {
  filterOf,
  isGithubCom,
  labelsSetting,
  numbersSetting,
  placeOf,
  repositorySettings,
} from './github/settings.js';
import { defineAdapter } from './remote/model.js';

const settings = {
  ...repositorySettings,
  labels: labelsSetting,
  state: z
    .enum(['open', 'closed', 'all'])
    .optional()
    .describe('Default: all but those closed as not planned or as duplicates.'),
  milestone: z
    .union([z.string().min(1), z.int().positive()])
    .optional()
    .describe('Its title, or its number.'),
  numbers: numbersSetting,
  subIssues: z.boolean().optional().describe('Read their sub-issues too, at any depth.'),
};

export type IssueSettings = z.output<z.ZodObject<typeof settings>>;

export const githubIssues = defineAdapter({
  settings,
  recognise(url) {
    const place = isGithubCom(url) ? placeOf(url) : undefined;
    if (!place) return undefined;
    const { repo, rest } = place;
    const [page, name = ''] = rest;
    const number = /^[1-9]\d{0,9}$/.test(name) ? Number(name) : undefined;
    if (page === 'milestone' && number) return { repo, milestone: number };
    if (page === 'labels' && name) return { repo, labels: [percentDecoded(name)] };
    if (page !== 'issues') return undefined;
    if (number) return { repo, numbers: [number] };
    return name ? undefined : { repo, ...filterOf(url, 'issue') };
  },
  async open(chosen, context) {
    const { connectGithub } = await import('./github/client.js');
    const { IssueSource } = await import('./github/issue-source.js');
    return new IssueSource(connectGithub(chosen, context), chosen, context.since);
  },
});
