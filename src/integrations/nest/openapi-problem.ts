// The schema of the answer to a bad request.
import type { JsonSchema } from '../../converter/converter';

const TEXT = { type: 'string' };

export const PROBLEM_NAME = 'HttpProblem';

export const PROBLEM: JsonSchema = {
  type: 'object',
  description: 'Problem details, as in RFC 9457.',
  properties: {
    type: { ...TEXT, examples: ['about:blank'] },
    title: { ...TEXT, examples: ['Bad Request'] },
    status: { type: 'integer', examples: [400] },
    detail: TEXT,
    errors: {
      type: 'array',
      items: {
        type: 'object',
        properties: { pointer: { ...TEXT, examples: ['#/items/2/price'] }, code: TEXT, detail: TEXT },
        required: ['pointer', 'code', 'detail'],
      },
    },
  },
  required: ['type', 'title', 'status', 'detail', 'errors'],
};
