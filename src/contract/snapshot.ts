// Works out the contract of a module as it is now.
import { checkOptions } from '../calls/options';
import { NAMES } from '../decorators/argument-rules';
import { listOf, type Rules } from '../errors/rules';
import { DEFAULT_GROUP } from '../model/field-model';
import { SchemaBook } from '../schema/book';
import { Api, judgeMistakes, SKIP_RULES, type ApiModule, type PlannedView, type SkipOptions } from './api';
import { DIRECTIONS, FORMAT, PREFIX, sorted } from './contract';
import type { Contract, Definition, Groups, Side, VersionContract } from './contract';
import { membersOf } from './members';

/**
 * The options of `contractOf`.
 *
 * @example
 * const options: ContractOptions = { groups: [['list', 'admin']] };
 */
export interface ContractOptions extends SkipOptions {
  /** Further combinations of groups to record. */
  readonly groups?: readonly (readonly string[])[] | undefined;
}

const RULES: Rules<ContractOptions> = { ...SKIP_RULES, groups: listOf(NAMES, 'a list of lists of groups') };

export type Views = readonly (readonly [Groups, PlannedView])[];

export function planView(api: Api, version: string | null, groups: Groups): PlannedView {
  return api.plan({ version: version ?? undefined, groups: groups ?? undefined });
}

/** The contract of one version, in views that are already planned. */
export function describeVersion(api: Api, version: string | null, planned: Views): VersionContract {
  const book = new SchemaBook(api.workshop.newSchemaNames({ version: version ?? undefined }), 'draft-2020-12', PREFIX);
  const views = planned.map(([groups, view]) => {
    const schemasOf = (side: Side) =>
      sorted([...view[side].roots].map(([name, root]) => [name, book.add(root, DIRECTIONS[side])]));
    return { groups, request: schemasOf('request'), response: schemasOf('response') };
  });
  const definitions = [...book.subjects].map(([name, { plan, withVariants }]): [string, Definition] => [
    name,
    { class: plan.name, ...(withVariants ? { shown: {} } : membersOf(plan)), schema: book.definitions.get(name)! },
  ]);
  return { version, views, definitions: sorted(definitions) };
}

function groupsNamedIn(view: PlannedView): string[] {
  const plans = Object.values(view).flatMap(({ roots }) => [...roots.values()].flatMap((root) => root.plans));
  return [...new Set(plans)].flatMap(({ model }) => model.fields.flatMap((field) => field.groups ?? []));
}

/** Every group by itself and beside `Default`. One group can bring a class into view that names another. */
function planGroups(
  api: Api,
  version: string | null,
  own: PlannedView,
  further: readonly (readonly string[])[],
): Views {
  const selections = new Map<string, readonly string[]>();
  const select = (names: readonly string[]): void => {
    const groups = [...new Set(names)].sort();
    selections.set(JSON.stringify(groups), groups);
  };
  const selectEach = (view: PlannedView): void =>
    groupsNamedIn(view).forEach((group) => [[group], [DEFAULT_GROUP, group]].forEach(select));

  [[DEFAULT_GROUP], ...further].forEach(select);
  [own, planView(api, version, ['*'])].forEach(selectEach);
  const views = new Map<string, Views[number]>();
  for (const [key, groups] of selections) {
    const view = planView(api, version, groups);
    views.set(key, [groups, view]);
    selectEach(view);
  }
  return Object.values(sorted(views));
}

/**
 * The contract of every published version, per group: what `classwire lock` writes.
 *
 * @example
 * writeFileSync('classwire.lock.json', JSON.stringify(contractOf(api), null, 2));
 */
export function contractOf(module: ApiModule, options: ContractOptions = {}): Contract {
  checkOptions(options, RULES);
  const api = new Api(module);
  const published = api.workshop.versions?.map(({ text }) => text) ?? [];
  const servesUnversioned = published.length === 0 || api.workshop.options.version !== undefined;
  const versions = [...(servesUnversioned ? [null] : []), ...published].map((version) => {
    const own = planView(api, version, null);
    const others = planGroups(api, version, own, options.groups ?? []);
    judgeMistakes(
      own,
      others.map(([, view]) => view),
      options,
    );
    return describeVersion(api, version, [[null, own], ...others]);
  });
  return { format: FORMAT, versions };
}
