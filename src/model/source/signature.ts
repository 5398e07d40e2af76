// Which property each constructor parameter is for. A parameter decorator is told no name, and minifiers rename
// parameters, so the answer comes from where the constructor stores each one.
//
//   constructor(t) { this.id = t }                     id
//   constructor(t) { this._id = t }  get id() {…}      id, the public name
//   constructor(t) { super(t) }                        what the parent's first parameter is for
//   constructor(t) { this.a = t; this.b = t }          in doubt, so the user must write @Field({ property })
import { descriptorOf, lineageOf, parentOf, type Class } from '../../support/reflection';
import { sourceOf } from './class-source';
import { type Signature, signatureIn } from './implicit';
import { plainGettersOf } from './member-access';
import { isOnly, mentions } from './tokens';

/** What the decorators on one parameter say. */
export interface DecoratedParameter {
  readonly property: string | undefined;
  /** It is never written, so it need not be stored anywhere. */
  readonly isInputOnly: boolean;
}

export interface BoundParameter {
  /** Undefined if it is no field, or if its name is in doubt. */
  readonly property: string | undefined;
  readonly hasDefault: boolean;
}

/** Minifiers make short names, and bundlers add a number to a name that is taken. */
const MAY_BE_RENAMED = /^.{1,2}$|\d$/;

const UNDECORATED: DecoratedParameter = { property: undefined, isInputOnly: false };

/** The parameters with which a class is constructed: its own, or those it inherits. */
export function signatureOf(
  cls: Class,
  decoratedIn: (cls: Class) => ReadonlyMap<number, DecoratedParameter>,
): BoundParameter[] {
  const source = signatureIn(cls);
  const decorated = decoratedIn(cls);
  const parent = parentOf(cls);
  const inherited = parent === undefined ? [] : signatureOf(parent, decoratedIn);
  const { parameters, superArguments, forwardsFrom } = source;
  const forwarded = forwardsFrom === undefined ? 0 : forwardsFrom + inherited.length - superArguments.length;

  const length = Math.max(parameters.length, forwarded, ...[...decorated.keys()].map((index) => index + 1));
  return Array.from({ length }, (_, index) => {
    const passedOn = positionsInSuper(source, index).flatMap((position) => inherited[position] ?? []);
    const fields = passedOn.flatMap(({ property }) => property ?? []);
    const said = decorated.get(index);
    return {
      property: said === undefined ? fields[0] : (said.property ?? findProperty(cls, index, said, fields)),
      hasDefault: parameters[index]?.hasDefault || passedOn.some(({ hasDefault }) => hasDefault),
    };
  });
}

/** Whether no constructor of a lineage makes a member's value from a parameter, other than to give it a default. */
export function storesAsGiven(cls: Class, member: string): boolean {
  return lineageOf(cls)
    .map(sourceOf)
    .every(({ stores, parameters }) =>
      stores.every(({ member: stored, value, inConstructor }) => {
        const used = parameters.find(({ name }) => inConstructor && stored === member && mentions(value, name ?? ''));
        return (
          used === undefined ||
          isOnly(value, used.name) ||
          (value[0] === used.name && (value[1] === '??' || value[1] === '||'))
        );
      }),
    );
}

/** Whether a class gives a member a value of its own, after its parent's constructor has run. */
export function initializes(cls: Class, member: string): boolean {
  const { stores } = lineageOf(cls)
    .map(sourceOf)
    .findLast(({ stores }) => stores.some((store) => store.member === member))!;
  return stores.some(({ member: stored, value }) => stored === member && value.length > 0 && value[0] !== 'void');
}

/** The positions at which the parent's constructor is handed a parameter, as it is. */
function positionsInSuper({ parameters, superArguments, forwardsFrom }: Signature, index: number): number[] {
  if (forwardsFrom !== undefined && index >= forwardsFrom) return [superArguments.length + index - forwardsFrom];
  return superArguments.flatMap((argument, position) => (isOnly(argument, parameters[index]?.name) ? position : []));
}

/**
 * A parameter's own name settles a doubt, but never overrules the stores: a minified build of the same class then
 * gives the same answer or none.
 *
 * @param fields The parent's fields that it is handed to.
 */
function findProperty(cls: Class, index: number, said: DecoratedParameter, fields: string[]): string | undefined {
  const source = sourceOf(cls);
  const name = source.parameters[index]?.name ?? '';
  const stores = source.stores.filter(({ value, inConstructor }) => inConstructor && mentions(value, name));
  const whole = stores.filter(({ value }) => isOnly(value, name)).flatMap(({ member }) => publicNames(cls, member));
  const holders = [...new Set([...whole, ...(fields.length > 0 ? fields : storedByParent(cls, index))])];
  const namesakes = stores.filter(({ member }) => publicNames(cls, member).includes(name));

  // A minifier may well pick the same letter as a property has.
  if (holders.length > 1) return name.length > 1 && holders.includes(name) ? name : undefined;
  if (holders.length === 1) return holders[0] === name || namesakes.length === 0 ? holders[0] : undefined;
  const others =
    name.length > 1 ? [] : source.parameters.flatMap((other) => (other.name === name ? [] : (other.name ?? [])));
  if (namesakes.some(({ value }) => !others.some((other) => mentions(value, other)))) return name;

  // Only its own name is left. That is trusted if no tool would have made it, and the class does not disagree.
  if (name === '' || MAY_BE_RENAMED.test(name)) return undefined;
  const isMember = name in (cls.prototype as object) || source.stores.some(({ member }) => member === name);
  return isMember || said.isInputOnly || stores.length === 0 ? name : undefined;
}

/** Where an undecorated parent stores the argument that it is handed. */
function storedByParent(cls: Class, index: number): string[] {
  const parent = parentOf(cls);
  if (parent === undefined) return [];
  return positionsInSuper(sourceOf(cls), index).flatMap((position) => {
    const property = findProperty(parent, position, UNDECORATED, []);
    const { stores } = sourceOf(parent);
    // The name of a parameter that the parent does not keep says nothing of its child's.
    const isKept = stores.some(({ member }) => publicNames(parent, member).includes(property ?? ''));
    return isKept ? property! : storedByParent(parent, position);
  });
}

/** `_id` and `#id` stand behind `id`, if the class has such a getter. So does a private member that one returns. */
function publicNames(cls: Class, member: string): string[] {
  const bare = member.replace(/^[_#]/, '');
  const hasNamesake = bare !== member && descriptorOf(cls, bare)?.get !== undefined;
  if (!member.startsWith('#')) return [hasNamesake ? bare : member];
  const getters = [...plainGettersOf(cls)].filter(([, returned]) => returned === member).map(([getter]) => getter);
  return hasNamesake && bare.length > 1 ? [bare, ...getters] : getters;
}
