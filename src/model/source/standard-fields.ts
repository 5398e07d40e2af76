// Sees through what compilers make of standard decorators: a call around the initializer of each decorated field.
//
// tsc turns `@Field() role = 'guest'` into `role = __runInitializers(this, _role_initializers, 'guest')`, and passes
// `void 0` for a field that has no default. Only the last argument says which of the two a field is.
import { recordOf } from '../../decorators/record';
import type { Class } from '../../support/reflection';
import { sourceOf, type Store } from './class-source';
import { plainGettersOf } from './member-access';
import { declaredIn } from './scopes';
import { groupsIn, isGroup, isOnly, resultOf, splitAtCommas, type Token } from './tokens';

export interface Fields {
  readonly isStandard: boolean;
  /** The stores of a class, with the values that its author wrote. */
  readonly stores: readonly Store[];
  /** Where each decorated `accessor` and `#private` field is kept, by its name without the `#`. */
  readonly places: ReadonlyMap<string, string>;
}

export function fieldsOf(cls: Class): Fields {
  const { stores } = sourceOf(cls);
  const entries = recordOf(cls)?.members.filter(({ standardKind, isStatic }) => standardKind && !isStatic) ?? [];
  if (entries.length === 0) return { isStandard: false, stores, places: new Map() };

  const calls = stores.map(({ value }) => wrapperIn(value));
  // tsc always passes the value third. Its shorter calls only finish the field before.
  const isTsc = calls.some((call) => call?.length === 3 && isOnly(call[0], 'this'));
  const unwrapped = stores.map((store, index) => {
    const call = calls[index];
    if (call === undefined) return store;
    const hasValue = !isOnly(call.at(-1), 'this') && !(isTsc && call.length < 3);
    return { ...store, value: hasValue ? resultOf(call.at(-1)!) : [] };
  });

  // Their names may be lost, but not their order: accessors are decorated first, and esbuild numbers them so.
  const accessors = entries.filter(({ standardKind }) => standardKind === 'accessor');
  const ofAccessors = new Set(accessors.map(({ member }) => plainGettersOf(cls).get(String(member))));
  const kept = stores
    .flatMap(({ member }, index) => {
      const call = calls[index];
      if (call === undefined || !member.startsWith('#') || (isTsc && call.length < 3)) return [];
      return { member, rank: isOnly(call[2], 'this') ? Number(call[1][0]) : Number(!ofAccessors.has(member)) };
    })
    .sort((a, b) => a.rank - b.rank);
  const privateFields = entries.filter(({ standardKind, access }) => standardKind === 'field' && access);
  const names = [...new Set([...accessors, ...privateFields].map(({ member }) => String(member)))];
  const isCertain = names.length === kept.length && (!accessors.some(({ access }) => access) || !privateFields.length);
  const places = isCertain ? names.map((name, index) => [name.replace(/^#/, ''), kept[index].member] as const) : [];
  return { isStandard: true, stores: unwrapped, places: new Map(places) };
}

/** The arguments of `run(this, list, value)` (tsc), `run(list, number, this, value)` (esbuild) or `init(this, value)`. */
function wrapperIn(value: readonly Token[]): Token[][] | undefined {
  const list = value.at(-1);
  if (!isGroup(list, '(') || value.length < 2 || value[0] === 'new' || value[0] === 'void') return undefined;
  if (list.tokens.length > 0) {
    const parts = splitAtCommas(list.tokens);
    return isOnly(parts[0], 'this') || isOnly(parts[2], 'this') ? parts : undefined;
  }
  // SWC makes the call for an accessor inside a function, which it calls at once.
  const [first] = declaredIn(groupsIn(value).find(({ opener }) => opener === '{')?.tokens ?? []);
  return first && wrapperIn(resultOf(first.value));
}
