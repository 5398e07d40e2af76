// The view of one call of a drop-in: as classwire's options, and as class-transformer's.
import type { ClassTransformOptions } from 'class-transformer';
import type { CallOptions } from '../../../calls/options';
import { DEFAULT_GROUP } from '../../../model/field-model';
import type { TransformerLibrary } from '../../class-transformer/library';
import { joinGroups } from '../../shared/http/groups';

/** Adds to the options of a route those of its request. Only `ClasswireModule` knows any. */
export type RequestView = (route: CallOptions) => CallOptions;

/** @param route What `@Returns` or `@Accepts` says. */
export function callOptionsOf(
  given: ClassTransformOptions,
  route: CallOptions = {},
  request?: RequestView,
): CallOptions {
  const groups = route.groups ?? given.groups ?? undefined;
  const call = request?.({ ...route, groups }) ?? { ...route, groups: joinGroups(groups, undefined) };
  return given.version === undefined ? call : { ...call, version: String(given.version) };
}

/** class-transformer's options, with the groups and the version of a call. It has no default group. */
export function withViewOf<Options extends ClassTransformOptions>(
  given: Options,
  call: CallOptions,
  library: TransformerLibrary,
): Options {
  const named = [call.groups].flat().filter((group) => typeof group === 'string');
  const groups = named.filter((group) => group !== DEFAULT_GROUP || given.groups?.includes(group));
  const version =
    given.version ?? (call.version === undefined ? undefined : library.versionOf({ version: String(call.version) }));
  if (groups.length === 0 && version === undefined) return given;
  return { ...given, ...(groups.length > 0 && { groups }), ...(version !== undefined && { version }) };
}
