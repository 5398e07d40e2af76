// Which property each constructor parameter is for. A parameter decorator is told no name, and minifiers rename
// parameters, so the answer comes from where the constructor stores each one.
import { parentOf, type Class } from '../../types/kinds';
import { sourceOf, type ClassSource } from './class-source';
import { mentions } from './tokens';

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

/** Minifiers make names of up to this length. */
const MINIFIED_LENGTH = 2;

/** The parameters with which a class is constructed: its own, or those it inherits. */
export function signatureOf(
  cls: Class,
  decoratedIn: (cls: Class) => ReadonlyMap<number, DecoratedParameter>,
): BoundParameter[] {
  const source = sourceOf(cls);
  const decorated = decoratedIn(cls);
  const parent = parentOf(cls);
  const inherited = parent === undefined ? [] : signatureOf(parent, decoratedIn);
  if (source.parameters === undefined && decorated.size === 0) return inherited;

  const length = Math.max(source.parameters?.length ?? 0, ...[...decorated.keys()].map((index) => index + 1));
  return Array.from({ length }, (_, index) => {
    const own = source.parameters?.[index];
    const position = source.superArguments.findIndex(([only, more]) => only === own?.name && more === undefined);
    const passedOn = source.parameters === undefined ? inherited[index] : inherited[position];
    const said = decorated.get(index);
    const found = said && own?.name !== undefined ? findProperty(cls, source, own.name, said, passedOn) : undefined;
    return {
      property: said?.property ?? found ?? passedOn?.property,
      hasDefault: own?.hasDefault === true || passedOn?.hasDefault === true,
    };
  });
}

function findProperty(
  cls: Class,
  source: ClassSource,
  name: string,
  { isInputOnly }: DecoratedParameter,
  passedOn: BoundParameter | undefined,
): string | undefined {
  const stores = source.stores.filter(({ value, inConstructor }) => inConstructor && mentions(value, name));
  const whole = stores.filter(({ value }) => value.length === 1 && value[0] === name);
  const holders = [...new Set(whole.map(({ member }) => publicName(cls, member)))];
  if (holders.includes(name)) return name;
  if (passedOn?.property !== undefined) return undefined;
  if (holders.length === 1 && !holders[0].startsWith('#')) return holders[0];

  // Only its own name is left. That is trusted if the class agrees, or if no minifier would have made it.
  if (stores.some(({ member }) => publicName(cls, member) === name)) return name;
  const inherited = storedByParent(cls, source, name);
  if (inherited !== undefined) return inherited;
  if (name.length <= MINIFIED_LENGTH) return undefined;
  const isMember = name in (cls.prototype as object) || source.stores.some(({ member }) => member === name);
  return isMember || isInputOnly || stores.length === 0 ? name : undefined;
}

/** Where an undecorated parent stores the argument that it is handed. */
function storedByParent(cls: Class, source: ClassSource, name: string): string | undefined {
  const position = source.superArguments.findIndex(([only, more]) => only === name && more === undefined);
  const parent = parentOf(cls);
  if (position < 0 || parent === undefined) return undefined;
  let owner = parent;
  while (sourceOf(owner).parameters === undefined && parentOf(owner) !== undefined) owner = parentOf(owner)!;
  const asked = new Map([[position, { property: undefined, isInputOnly: false }]]);
  return signatureOf(owner, (each) => (each === owner ? asked : new Map()))[position].property;
}

/** `_id` and `#id` stand behind `id`, if the class has such an accessor. */
function publicName(cls: Class, member: string): string {
  const bare = member.replace(/^[_#]/, '');
  return bare !== member && descriptorOf(cls, bare)?.get !== undefined ? bare : member;
}

/** The accessor or method that the instances of a class inherit under a name. */
export function descriptorOf(cls: Class | undefined, name: string): PropertyDescriptor | undefined {
  if (cls === undefined) return undefined;
  return Object.getOwnPropertyDescriptor(cls.prototype, name) ?? descriptorOf(parentOf(cls), name);
}
