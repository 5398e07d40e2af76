// Joins the groups of a route with those of a request, so that whatever is in doubt stays hidden.
import { OptionsError } from '../../../errors/errors';
import { DEFAULT_GROUP } from '../../../model/field-model';
import type { GroupsByProperty, GroupSelection } from '../../../plan/groups';
import { kindOf } from '../../../support/kinds';

/** @param granted What the `groups` function returned for the request. */
export function joinGroups(route: GroupSelection | undefined, granted: unknown): GroupSelection {
  const own = [route ?? []].flat() as (string | GroupsByProperty)[];
  if (!own.some((item) => typeof item === 'string')) own.push(DEFAULT_GROUP);
  return own.concat(namesIn(granted));
}

/** The names in a list may come from a client or a database, so none of them is the wildcard. */
function namesIn(granted: unknown): string[] {
  if (granted === '*') return ['*'];
  const given = granted ?? [];
  if (!Array.isArray(given)) throw notNames(kindOf(given));
  const names = given.filter((name) => name !== undefined && name !== null && name !== '*');
  const other: unknown = names.find((name) => typeof name !== 'string');
  if (other !== undefined) throw notNames(`a list that holds ${kindOf(other)}`);
  return names;
}

function notNames(found: string): OptionsError {
  return new OptionsError(`The "groups" function must return a list of names or '*', not ${found}.`);
}
