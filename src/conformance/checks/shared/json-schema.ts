import { runInNewContext } from 'node:vm';
import { Ajv, type Options } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { messageOf } from '../../../support/errors.js';
import type { JsonObject } from '../../../support/json-value.js';
import { skip, type Verdict } from '../../framework/verdict.js';

const OPTIONS: Options = {
  strict: false,
  validateFormats: false,
  logger: false,
  addUsedSchema: false,
  // Or every object would have a `constructor`.
  ownProperties: true,
  // Or 19.99 would be no multiple of 0.01.
  multipleOfPrecision: 6,
};
const LIMIT_MS = 2000;

const DRAFT_2020 = 'json-schema.org/draft/2020-12/schema';
const DIALECTS = new Map<string, Ajv>([
  ['json-schema.org/draft-07/schema', new Ajv(OPTIONS)],
  ['json-schema.org/draft/2019-09/schema', new Ajv2019(OPTIONS)],
  [DRAFT_2020, new Ajv2020(OPTIONS)],
]);

/** Says what is wrong, if anything. */
export type Inspection = (validator: Ajv, schema: JsonObject) => string | false;

export const validity: Inspection = (validator, schema) =>
  !validator.validateSchema(schema) && validator.errorsText(validator.errors?.slice(0, 1), { dataVar: 'schema' });

export function conformanceOf(value: unknown): Inspection {
  return (validator, schema) => {
    const validate = validator.compile({ ...schema, $async: false });
    return !validate(value) && validator.errorsText(validate.errors, { dataVar: 'value' });
  };
}

/** Inspects a server's schema in its own dialect, and skips where that cannot be done. Nothing is fetched. */
export function inspectSchema(
  { $schema, ...schema }: JsonObject,
  inspection: Inspection,
  verdictOf: (problem: string | false) => Verdict,
): Verdict {
  const dialect = typeof $schema === 'string' ? $schema.replace(/^https?:\/\/|#$/g, '') : DRAFT_2020;
  const validator = DIALECTS.get(dialect);
  if (!validator) return skip('The schema is in a dialect that specproof cannot read');
  try {
    // Only for its time limit: a server's `pattern` may backtrack without end.
    return verdictOf(runInNewContext('run()', { run: () => inspection(validator, schema) }, { timeout: LIMIT_MS }));
  } catch (error) {
    return skip(`The schema could not be used: ${messageOf(error)}`);
  }
}
