// What changes for a client that moves from one version to another.
import { CALL_RULES, checkOptions, type Options } from '../calls/options';
import type { VersionName } from '../decorators/settings';
import type { Rules } from '../support/rules';
import { CheckedApi, judgeMistakes, SKIP_RULES, type ApiModule, type SkipOptions } from './api';
import type { Change } from './change';
import { compareViews } from './compare';
import { describeVersion } from './snapshot';

/**
 * The options of `diffVersions`.
 *
 * @example
 * const options: DiffOptions = { groups: ['Default', 'admin'] };
 */
export interface DiffOptions extends Pick<Options, 'groups'>, SkipOptions {}

const RULES: Rules<DiffOptions> = { ...SKIP_RULES, groups: CALL_RULES.groups };

/**
 * Lists the changes from one version of an API to another, as `classwire diff` does. Each change says whether it
 * affects requests or responses, and whether it is breaking.
 *
 * @example
 * for (const { side, field, message } of diffVersions(api, '1.0', '2.0')) console.log(side, field, message);
 */
export function diffVersions(
  module: ApiModule,
  from: VersionName,
  to: VersionName,
  options: DiffOptions = {},
): Change[] {
  checkOptions(options, RULES);
  const api = new CheckedApi(module);
  const [before, after] = [from, to].map((name) => {
    const version = api.state.versionOf(name).text;
    const view = api.plan({ version, groups: options.groups });
    judgeMistakes(view, [], options);
    return describeVersion(api, version, [[null, view]]);
  });
  return compareViews(before, after, 0);
}
