// A Mongoose document does not know its class. So one that a route returns goes out by its `toJSON`, hidden fields too,
// unless a type ties its model to that class.
import type { ModulesContainer } from '@nestjs/core';
import { SerializerState } from '../../calls/serializer-state';
import { ormOf } from '../../features/orms/known';
import { GroupScope } from '../../plan/groups';
import { visibilityOf } from '../../plan/visibility';
import { type Class, isClass } from '../../support/reflection';
import { quote } from '../../support/wording';

/** What `@Schema()` of \@nestjs/mongoose records. */
interface SchemaClass {
  readonly target: Class;
  readonly properties?: readonly { readonly propertyKey: string }[];
}

const FOR_EVERYONE = { direction: 'serialize', version: undefined, groups: GroupScope.DEFAULT } as const;

export function warningsOfModels(modules: ModulesContainer, { models }: SerializerState): string[] {
  const classes: SchemaClass[] = Reflect.get(globalThis, 'MongoTypeMetadataStorage')?.schemas ?? [];
  if (classes.length === 0) return [];
  const providers = [...modules.values()].flatMap((module) => [...module.providers.values()]);
  const untied = providers
    .map(({ instance }) => instance)
    .filter((instance) => isClass(instance) && ormOf(instance)?.hasDocuments && !models.typeFor(instance));

  return classes.flatMap(({ target, properties = [] }) => {
    const paths = properties.map(({ propertyKey }) => propertyKey);
    if (!models.isDecorated(target, 'serialize')) return [];
    const { fields, isOpen } = models.modelOf(target, 'serialize');
    const hidden = paths.filter((path) => {
      const field = fields.find(({ member }) => member === path);
      return field === undefined ? !isOpen : visibilityOf(field, FOR_EVERYONE) !== true;
    });
    // A model may have any name, but has the paths of its class.
    const hasModel = untied.some((model) => paths.every((path) => path in (model as Class<object>).prototype));
    if (hidden.length === 0 || !hasModel) return [];
    const { name } = target;
    return (
      `${name} hides ${hidden.map(quote).reverse().join(', ')}, but a document of its Mongoose model that has no declared ` +
      `type goes out whole. Add this to the serializer's "types": ` +
      `t.custom({ for: ${name}Model, wire: ${name}, serialize: (document) => document, deserialize: (value) => value })`
    );
  });
}
