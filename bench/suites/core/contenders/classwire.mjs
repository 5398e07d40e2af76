// classwire by its ordinary calls, with the type and the options written out at each call.
import { typesOf } from '../shape.mjs';
import { declareClasses, declareJobs, property, quote } from './source.mjs';

function expression(type) {
  const spellings = {
    string: () => 'String',
    number: () => 'Number',
    int: () => 't.int',
    boolean: () => 'Boolean',
    date: () => 'Date',
    enum: () => (type.isTag ? `t.literal(${quote(type.values[0])})` : `t.enum(${quote(type.values)})`),
    list: () => `[${expression(type.item)}]`,
    record: () => `t.record(${expression(type.item)})`,
    model: () => type.name,
    subtypes: () => type.base.name,
  };
  return spellings[type.kind]();
}

function member(field) {
  const { optional, nullable, groups, since, until } = field;
  return [
    groups && `@Groups(${groups.map((group) => quote(group))})`,
    since && `@Since('${since}.0')`,
    until && `@Until('${until}.x')`,
    `@Field(() => ${expression(field)}, ${quote({ optional, nullable })})`,
    property(field),
  ]
    .filter(Boolean)
    .join(' ');
}

function discriminator(root, model) {
  const family = typesOf(root).find(({ base }) => base?.name === model.name);
  if (!family) return '';
  const cases = family.models.map(({ tagValue, name }) => `${tagValue}: ${name}`);
  return `@Discriminator(${quote(family.tag)}, () => ({ ${cases.join(', ')} }))\n`;
}

/** A module that declares the classes under `type`. */
export const declarations = (type) =>
  [
    `import { Discriminator, Field, Groups, Since, t, Until } from 'classwire';`,
    declareClasses(type, member, (model) => discriminator(type, model)),
  ].join('\n');

function source({ type, view }) {
  const options = view ? `, { version: '${view.version}.0', groups: ${quote(view.groups)} }` : '';
  return [
    `import { serializer } from './shared';`,
    declarations(type),
    declareJobs({
      deserialize: `return (text) => serializer.deserialize(text, ${expression(type)}${options});`,
      fromPlain: `return (data) => serializer.fromPlain(data, ${expression(type)}${options});`,
      serialize: `return (value) => serializer.serialize(value${options});`,
      serializeToBytes: `return (value) => serializer.serializeToBytes(value${options});`,
      toPlain: `return (value) => serializer.toPlain(value${options});`,
    }),
  ].join('\n');
}

const withEngine = (name, engine) => ({
  name,
  library: 'classwire',
  strict: true,
  shared: `import { Serializer } from 'classwire';\nexport const serializer = new Serializer({ engine: '${engine}' });`,
  source,
});

export const classwire = withEngine('classwire', 'auto');
export const interpreter = withEngine('interpreter', 'interpret');
