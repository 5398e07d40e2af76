// Of a row, a type takes only the properties that its class shows. Without `useDefineForClassFields`, a property that
// only Swagger's compiler plugin knows is not among them.
import type { ClassModel } from '../../model/model';
import { descriptorOf } from '../../support/reflection';
import { either } from '../../support/wording';
import type { Route } from './routes';
import { swaggerPropertiesOf } from './swagger-properties';

/**
 * Has a class that shows nothing show those, so that its rows are not written as `{}`. In any other class, one of them
 * may have been left undecorated to keep it back, so the result is a warning for each such class.
 */
export function showSwaggerProperties(routes: readonly Route[]): string[] {
  const typed = routes.filter(({ output }) => output.type !== undefined);
  const models = new Set(typed.flatMap((route) => route.outputPlans().map(({ model }) => model)));
  return [...models].flatMap((model) => {
    if (!model.isOpen) return [];
    const { cls } = model;
    const members = swaggerPropertiesOf(cls).map(({ member }) => member);
    const unseen = members.filter((member) => !shows(model, member));
    if (unseen.length === 0) return [];
    if (unseen.length < members.length || model.allFields().length > 0) {
      return (
        `A row that is written as ${cls.name} goes out without ${either(unseen)}, although Swagger shows it. If that is ` +
        'meant, say so with @ApiHideProperty(). To send a property, give it an @Expose().'
      );
    }
    for (const member of unseen) Reflect.defineMetadata('design:type', Object, cls.prototype as object, member);
    return [];
  });
}

function shows(model: ClassModel, member: string): boolean {
  return (
    model.allFields().some((field) => field.member === member) ||
    descriptorOf(model.cls, member) !== undefined ||
    Reflect.hasMetadata('design:type', model.cls.prototype as object, member)
  );
}
