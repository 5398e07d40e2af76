// Groups and versions as class-transformer decides them.
import type { ExposeOptions } from 'class-transformer';
import type { ViewFacts } from '../../decorators/settings';
import { DEFAULT_GROUP } from '../../model/field-model';

/** Its versions are decimal numbers, so `'v1.5.2'` is 1.5 and a date is its year. */
export function versionOf({ version }: Pick<ViewFacts, 'version'>): number | undefined {
  return version === undefined ? undefined : Number.parseFloat(version.replace(/^v/i, ''));
}

/** Whether an `@Expose` or a `@Transform` with these options applies. `until` is exclusive. */
export function applies({ groups, since, until }: ExposeOptions, view: ViewFacts): boolean {
  const version = versionOf(view);
  if (version !== undefined && !((!since || version >= since) && (!until || version < until))) return false;
  if (!groups) return true;
  const active = [...(view.groups ?? [])];
  // An empty list applies only where no group is asked for.
  if (groups.length === 0) return active.every((group) => group === DEFAULT_GROUP);
  return active.some((group) => groups.includes(group));
}
