// The properties that a class has, but that classwire does not read.
import { InitialValues } from '../../model/initial-values';
import type { ClassModel } from '../../model/model';
import { descriptorOf } from '../../support/reflection';
import { either } from '../../support/wording';
import { hasOwnDecorators } from '../shared/plugins/members';
import { swaggerPropertiesOf } from './swagger-properties';

/** A ValidationPipe without `whitelist` let these in. To read them would open what one with `whitelist` kept shut. */
export function unreadIn(model: ClassModel): string | undefined {
  const { cls, settings } = model;
  if (settings.undecorated?.excluded) return undefined;
  const fields = model.allFields();
  const known = [...new InitialValues(cls, false).properties, ...swaggerPropertiesOf(cls).map(({ member }) => member)];
  const unread = [...new Set(known)]
    .filter((name) => descriptorOf(cls, name) === undefined && !fields.some(({ member }) => member === name))
    .map((name) => `${cls.name}.${name}`);
  if (unread.length === 0 && (hasOwnDecorators(cls) || fields.some(({ isUsable }) => isUsable))) return undefined;
  return (
    `Requests cannot set ${unread.length === 0 ? `any property of ${cls.name}` : either(unread)}: ` +
    "only decorated properties are read. If that is meant, say so with class-transformer's " +
    '@Exclude({ toClassOnly: true }). To let every client set a property, give it a constraint such as @Allow().'
  );
}
