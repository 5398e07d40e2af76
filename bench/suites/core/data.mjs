// A workload's documents, in the forms that the jobs take and should give.
import { deepStrictEqual } from 'node:assert';
import { createRandom } from '../../lib/random.mjs';
import { fieldsInView, subtypeOf } from './shape.mjs';

/** Copies JSON data by its shape, keeping the fields in `view`, with a say in how dates and objects are made. */
export function rebuild(type, value, options) {
  const { view, absentAsNull, date = (text) => text, create = () => ({}) } = options;
  if (value === null) return null;
  switch (type.kind) {
    case 'date':
      return date(value);
    case 'list':
      return value.map((item) => rebuild(type.item, item, options));
    case 'record':
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rebuild(type.item, item, options)]));
    case 'subtypes':
      return rebuild(subtypeOf(type, value), value, options);
    case 'model': {
      const object = create(type);
      for (const field of fieldsInView(type, view)) {
        if (field.key in value) object[field.key] = rebuild(field, value[field.key], options);
        else if (absentAsNull) object[field.key] = null;
      }
      return object;
    }
    default:
      return value;
  }
}

/** Text as it comes off a socket: one flat string, not the pieces that JSON.stringify joined. */
const received = (data) => Buffer.from(JSON.stringify(data)).toString();

/**
 * `whole` holds every field, as the application does. `texts` and `parsed` are what a client of the view sends, and
 * `written` is what it should get back.
 */
export function createData({ name, type, view, documents }, seed) {
  const whole = JSON.parse(received(documents(createRandom(`${seed} ${name}`))));
  deepStrictEqual(
    whole.map((document) => rebuild(type, document, {})),
    whole,
    `The classes of ${name} leave out keys that its documents have.`,
  );

  const texts = whole.map((document) => received(view ? rebuild(type, document, { view }) : document));
  const date = (text) => new Date(text).toISOString();
  return {
    whole,
    texts,
    parsed: texts.map((text) => JSON.parse(text)),
    written: whole.map((document) => JSON.parse(received(rebuild(type, document, { view, date })))),
  };
}

/** Instances of a contender's own classes, made without its help. */
export const instantiate = (type, document, classes) =>
  rebuild(type, document, { date: (text) => new Date(text), create: ({ name }) => new classes[name]() });
