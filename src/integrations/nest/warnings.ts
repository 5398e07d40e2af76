// What start-up says of input that is not checked, or not read.
import type { SerializerState } from '../../calls/serializer-state';
import { InitialValues } from '../../model/initial-values';
import type { ClassModel } from '../../model/model';
import { descriptorOf, type Class } from '../../support/reflection';
import { either } from '../../support/wording';
import { hasOwnDecorators } from '../shared/plugins/members';
import { plansOf } from './checks';
import type { Route } from './routes';
import { swaggerPropertiesOf } from './swagger-properties';

export function warningsOf(routes: readonly Route[], state: SerializerState): string[] {
  const ofInputs = routes.flatMap((route) => {
    const plans = route.inputs.flatMap(({ type, options }) => plansOf(type, options, state));
    return [
      ...route.unchecked.map((cls) => uncheckedIn(route, cls)),
      ...plans.flatMap(({ model }) => unreadIn(model) ?? []),
    ];
  });
  return [...ofInputs, ...warningsOfCustomParameters(routes)];
}

function uncheckedIn({ label }: Route, cls: Class): string {
  if (cls === Array) {
    return `${label} takes a list, whose items are passed on unchecked. State their type: @Accepts(() => [Item]).`;
  }
  return (
    `${label} takes a ${cls.name}, which has no decorated field. It is passed on unchecked. Refuse every key with ` +
    "unknownKeys: 'reject', or decorate the fields that a request may set."
  );
}

/** One for each class, since a decorator that gives the current user may be on every route. */
function warningsOfCustomParameters(routes: readonly Route[]): string[] {
  return [...new Set(routes.flatMap(({ custom }) => custom))].map((cls) => {
    const labels = routes.filter(({ custom }) => custom.includes(cls)).map(({ label }) => label);
    return (
      `A ${cls.name} from a custom parameter decorator is passed on unchecked, in ${labels.join(', ')}. If the client ` +
      'sends it, take it with @Body(), @Query() or @Param(), or give the decorator a pipe.'
    );
  });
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
    "only decorated properties are read. If that is meant, say so with class-transformer's " +
    '@Exclude({ toClassOnly: true }). To let every client set a property, give it a constraint such as @Allow().'
  );
}
