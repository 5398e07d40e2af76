// Works out the contract of a module as it is now.
import { checkOptions } from '../calls/options';
import { NAMES } from '../decorators/argument-rules';
import { SchemaDefinitions } from '../schema/document';
import { listRule, type Rules } from '../support/rules';
import { CheckedApi, judgeMistakes, SKIP_RULES, type ApiModule, type PlannedView, type SkipOptions } from './api';
import {
  DIRECTIONS,
  FORMAT,
  PREFIX,
  sorted,
  type Contract,
  type Definition,
  type Groups,
  type Side,
  type VersionContract,
} from './contract';
import { groupsToLock } from './groups';
import { shownAndHiddenOf } from './members';

/**
 * The options of `contractOf`.
 *
 * @example
 * const options: ContractOptions = { groups: [['list', 'admin']] };
 */
export interface ContractOptions extends SkipOptions {
  /**
   * Further combinations of groups to record. The serializer's default groups, each group alone, and each group with
   * `Default` are always recorded.
   */
  readonly groups?: readonly (readonly string[])[] | undefined;
}

const RULES: Rules<ContractOptions> = { ...SKIP_RULES, groups: listRule(NAMES, 'a list of lists of groups') };

export type Views = readonly (readonly [Groups, PlannedView])[];

export function planView(api: CheckedApi, version: string | null, groups: Groups): PlannedView {
  return api.plan({ version: version ?? undefined, groups: groups ?? undefined });
}

/** The contract of one version, in views that are already planned. */
export function describeVersion(api: CheckedApi, version: string | null, planned: Views): VersionContract {
  const schemaDefinitions = new SchemaDefinitions(
    api.state.newSchemaNames({ version: version ?? undefined }),
    'draft-2020-12',
    PREFIX,
  );
  const views = planned.map(([groups, view]) => {
    const schemasOf = (side: Side) =>
      sorted([...view[side].roots].map(([name, root]) => [name, schemaDefinitions.add(root, DIRECTIONS[side])]));
    return { groups, request: schemasOf('request'), response: schemasOf('response') };
  });
  const definitions = [...schemaDefinitions.subjects].map(([name, { plan, withVariants }]): [string, Definition] => [
    name,
    {
      class: plan.name,
      ...(withVariants ? { shown: {} } : shownAndHiddenOf(plan)),
      schema: schemaDefinitions.definitions.get(name)!,
    },
  ]);
  return { version, views, definitions: sorted(definitions) };
}

/**
 * Returns what each published version of a module accepts and writes: the data that `classwire lock` saves.
 *
 * @example
 * writeFileSync('classwire.lock.json', JSON.stringify(contractOf(api), null, 2));
 */
export function contractOf(module: ApiModule, options: ContractOptions = {}): Contract {
  checkOptions(options, RULES);
  const api = new CheckedApi(module);
  const published = api.state.versions?.map(({ text }) => text) ?? [];
  const served = [...(api.servesUnversioned ? [null] : []), ...published];
  const plan = (groups: Groups): PlannedView[] => served.map((version) => planView(api, version, groups));
  const selections = groupsToLock(plan, options.groups ?? []);
  const versions = served.map((version) => {
    const own = planView(api, version, null);
    const others = selections.map((groups) => [groups, planView(api, version, groups)] as const);
    judgeMistakes(
      own,
      others.map(([, view]) => view),
      options,
    );
    return describeVersion(api, version, [[null, own], ...others]);
  });
  return { format: FORMAT, versions };
}
