import { dig, isObject, show } from '../../../support/json-value.js';
import { editMessages, editResult, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, judge } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { claimedPages, unlessCutShort } from '../shared/lists.js';

const CACHEABLE = /^(server\/discover|resources\/read|(tools|prompts|resources|resources\/templates)\/list)$/;
const SCOPES: unknown[] = ['public', 'private'];
const isCacheable = ({ method = '', result, irregular }: Exchange): boolean =>
  !irregular && CACHEABLE.test(method) && result?.resultType === 'complete';

function hintProblem({ method, result = {} }: Exchange): string | false {
  const { ttlMs, cacheScope } = result;
  if (typeof ttlMs !== 'number' || ttlMs < 0) return `A result of ${method} has ${show(ttlMs)} as its ttlMs`;
  return !SCOPES.includes(cacheScope) && `A result of ${method} has ${show(cacheScope)} as its cacheScope`;
}

export const cacheHintChecks: Check[] = [
  {
    id: 'caching-hints',
    title: 'A result that can be cached has a scope and a lifetime of zero or more',
    introducedIn: '2026-07-28',
    watch: ({ exchanges }) =>
      all(
        exchanges.filter(isCacheable).map((exchange) => judge(exchange, hintProblem(exchange))),
        'No result could be cached',
      ),
    fault: editResult('resources/read', set({ ttlMs: -1 })),
  },
  {
    id: 'caching-scope-across-pages',
    title: 'All pages of a list have one cache scope',
    introducedIn: '2026-07-28',
    async probe(server) {
      const lists = await claimedPages(server);
      const verdicts = lists.flatMap((pages) => {
        const [first, ...rest] = pages.filter(({ result }) => SCOPES.includes(result?.cacheScope));
        return rest.map((page) =>
          judge(
            page,
            page.result?.cacheScope !== first?.result?.cacheScope && `The pages of ${page.method} differ in cacheScope`,
          ),
        );
      });
      return unlessCutShort(all(verdicts, 'No list has a second page'), ...lists);
    },
    fault: editMessages(({ result }, cause) => {
      if (isObject(result) && dig(cause?.message, 'params', 'cursor'))
        result.cacheScope = result.cacheScope === 'public' ? 'private' : 'public';
    }),
  },
];
