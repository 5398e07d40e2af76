import { declareClasses, declareJobs, jobsAroundJson, property, quote } from './source.mjs';

function typeDecorator(type) {
  if (type.kind === 'list') return typeDecorator(type.item);
  if (type.kind === 'date') return '@Type(() => Date) ';
  if (type.kind === 'model') return `@Type(() => ${type.name}) `;
  if (type.kind !== 'subtypes') return '';
  const subTypes = type.models.map(({ name, tagValue }) => `{ value: ${name}, name: ${quote(tagValue)} }`);
  const discriminator = `{ property: ${quote(type.tag)}, subTypes: [${subTypes}] }`;
  return `@Type(() => ${type.base.name}, { discriminator: ${discriminator}, keepDiscriminatorProperty: true }) `;
}

/** Only a view needs `@Expose`, and the library is faster without it. Its `until` is exclusive. */
function exposeDecorator({ groups, since, until }) {
  return groups || since || until ? `@Expose(${quote({ groups, since, until: until && until + 1 })}) ` : '';
}

export default {
  name: 'class-transformer',
  library: 'class-transformer',
  peer: true,
  keepsDates: true,
  note: 'Copies undeclared keys. toPlain leaves dates as Date objects.',
  source({ type, view }) {
    const options = view ? `, ${quote(view)}` : '';
    return [
      `import 'reflect-metadata';`,
      `import { Expose, instanceToPlain, plainToInstance, Type } from 'class-transformer';`,
      declareClasses(type, (field) => exposeDecorator(field) + typeDecorator(field) + property(field)),
      declareJobs(
        jobsAroundJson(
          ['', (data) => `plainToInstance(${(type.item ?? type).name}, ${data}${options})`],
          ['', (value) => `instanceToPlain(${value}${options})`],
        ),
      ),
    ].join('\n');
  },
};
