// What start-up says of input that is not checked, or not read.
import type { SerializerState } from '../../calls/serializer-state';
import { InitialValues } from '../../model/initial-values';
import type { ClassModel } from '../../model/model';
import { descriptorOf } from '../../support/reflection';
import { either } from '../../support/wording';
import { hasOwnDecorators } from '../shared/plugins/members';
import { plansOf } from './checks';
import type { Route } from './routes';
import { swaggerPropertiesOf } from './swagger-properties';

export function warningsOf(route: Route, state: SerializerState): string[] {
  const unchecked = route.unchecked.map(
    ({ name }) => `${route.label} takes a ${name}, which has no decorated field. It is passed on unchecked.`,
  );
  const plans = route.inputs.flatMap(({ type, options }) => plansOf(type, options, state));
  return [...unchecked, ...plans.flatMap(({ model }) => unreadIn(model) ?? [])];
}

/** A ValidationPipe without `whitelist` let these in. To read them would open what one with `whitelist` kept shut. */
function unreadIn({ cls, fields, settings }: ClassModel): string | undefined {
  if (hasOwnDecorators(cls) || settings.undecorated?.excluded) return undefined;
  const known = [...new InitialValues(cls, false).properties, ...swaggerPropertiesOf(cls).map(({ member }) => member)];
  const unread = [...new Set(known)]
    .filter((name) => descriptorOf(cls, name) === undefined && !fields.some(({ member }) => member === name))
    .map((name) => `${cls.name}.${name}`);
  if (unread.length === 0 && fields.some(({ isUsable }) => isUsable)) return undefined;
  return (
    `Requests cannot set ${unread.length === 0 ? `any property of ${cls.name}` : either(unread)}: ` +
    "only decorated properties are read. Add a constraint such as @Allow(), or class-transformer's " +
    '@Exclude({ toClassOnly: true }) to say that this is meant.'
  );
}
