import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { JsonSchema } from 'classwire';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const;

const OPTIONS = { strictTypes: false, strictTuples: false, ownProperties: true, code: { optimize: false } };

const VALIDATORS = {
  'draft-2020-12': addFormats(new Ajv2020(OPTIONS)),
  'draft-07': addFormats(new Ajv(OPTIONS)),
  'openapi-3.0': addFormats(new Ajv(OPTIONS)).addVocabulary(['example']).addKeyword('discriminator'),
};

/** Ajv's verdict on data. It throws for a schema that is not one of the target, or that has an unknown keyword. */
export function validatorOf(schema: JsonSchema, target: (typeof TARGETS)[number] = 'draft-2020-12') {
  const validate = VALIDATORS[target].compile(schema);
  VALIDATORS[target].removeSchema(schema);
  return (data: unknown): boolean => validate(data);
}
