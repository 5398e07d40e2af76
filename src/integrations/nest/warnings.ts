// What start-up says of input that is not checked, or not read.
import type { SerializerState } from '../../calls/serializer-state';
import type { Class } from '../../support/reflection';
import { mappingProblemOf } from '../shared/plugins/mapped-by-nest';
import { hasOwnDecorators } from '../shared/plugins/members';
import { plansOf } from './checks';
import type { Route } from './routes';
import { unreadIn } from './unread';

export function warningsOf(routes: readonly Route[], state: SerializerState): string[] {
  const ofInputs = routes.flatMap((route) => {
    const plans = route.inputs.flatMap(({ type, options, dropInPipe }) =>
      dropInPipe ? [] : plansOf(type, options, state),
    );
    return [
      ...route.unchecked.map((cls) => uncheckedIn(route, cls)),
      ...plans.flatMap(
        ({ model }) => mappingProblemOf(model.cls) ?? (hasOwnDecorators(model.cls) ? [] : (unreadIn(model) ?? [])),
      ),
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
