// Writes the members of a class as TypeScript.
import { hasGetter, isParameter, type Layer, type Leaf, type Link, type Rule } from './scenario';
import { classOfValues, declaredClass } from './scenario';

const DECORATORS: Record<Rule, (name: string) => string> = {
  readOnly: () => '@ReadOnly()',
  writeOnly: () => '@WriteOnly()',
  exclude: () => '@Exclude()',
  admin: () => "@Groups('admin')",
  adminSees: () => "@Groups({ serialize: ['admin'] })",
  adminSets: () => "@Groups({ deserialize: ['admin'] })",
  since2: () => "@Since('2')",
  until1: () => "@Until('1')",
  hiddenByContext: () => '@Expose({ serialize: isStaff })',
  lockedByContext: () => '@Exclude({ deserialize: isGuest })',
  hiddenByColumn: (name) => `@Exclude({ serialize: (object) => object.${name}Privacy?.hides })`,
  lockedByTarget: (name) => `@Exclude({ deserialize: (_, target) => target?.${name}IsLocked })`,
  transformerExcludes: () => '@ct.Exclude()',
  transformerHides: () => '@ct.Exclude({ toPlainOnly: true })',
  transformerLocks: () => '@ct.Exclude({ toClassOnly: true })',
  transformerAdmin: () => "@ct.Expose({ groups: ['admin'] })",
};

const CONSTRAINTS = { content: "@cv.NotContains('spoiled')", presence: '@cv.IsNotEmpty()' };

const words = (...parts: unknown[]) => parts.filter(Boolean).join(' ');

/** A member that serves another: the value behind a getter, or the state that a condition reads. */
export interface Companion {
  readonly name: string;
  readonly source: string;
}

export function companionsOf(leaf: Leaf, rule: Rule | undefined): Companion[] {
  const companion = (decorators: string, name: string, initial: string) => [
    { name, source: `${decorators} ${name} = ${initial};` },
  ];
  const column = '@WriteOnly() @Type(() => t.json(t.record(Boolean)))';
  return [
    ...(hasGetter(leaf) ? companion('@Exclude()', `_${leaf.name}`, "'default'") : []),
    ...(rule === 'hiddenByColumn' ? companion(column, `${leaf.name}Privacy`, '{}') : []),
    ...(rule === 'lockedByTarget'
      ? companion('@ReadOnly() @Type(() => Boolean)', `${leaf.name}IsLocked`, 'false')
      : []),
  ];
}

export function decoratorsOf({ name, declaredBy, rule, constraint, sentAs }: Leaf, options = ''): string {
  const declaration = {
    classwire: `@Field(() => String${options && `, { ${options} }`})`,
    transformer: rule !== 'transformerAdmin' && '@ct.Expose()',
    validator: '@cv.IsString()',
    nothing: '',
  };
  return words(
    rule && DECORATORS[rule](name),
    constraint && CONSTRAINTS[constraint],
    sentAs && `@SerializedName('${name}Key', { aliases: ['${name}Alias'] })`,
    declaration[declaredBy],
  );
}

export const propertyOf = (leaf: Leaf, options?: string) =>
  words(
    decoratorsOf(leaf, options),
    `${leaf.name}${leaf.constraint === 'presence' ? '!: string' : ": string = 'default'"};`,
  );

function membersOfLeaf(leaf: Leaf): string[] {
  const { name } = leaf;
  const masked = `get ${name}(): string { return this._${name}.slice(-4); }`;
  switch (leaf.storage) {
    case 'maskingGetter':
      return [words(decoratorsOf(leaf), masked)];
    case 'maskingAccessors':
      return [words(decoratorsOf(leaf), masked), `set ${name}(value: string) { this._${name} = value; }`];
    case 'withholdingGetter':
      return [
        words(
          decoratorsOf(leaf, 'optional: true'),
          `get ${name}() { return viewer.isStaff ? this._${name} : undefined; }`,
        ),
      ];
    case 'maskedParameter':
      return [masked];
    default:
      return isParameter(leaf) ? [] : [propertyOf(leaf)];
  }
}

function constructorOf(parameters: Leaf[], hasParent: boolean): string {
  const list = parameters.map((leaf) => `${decoratorsOf(leaf, `property: '${leaf.name}'`)} ${leaf.name} = 'default'`);
  const body = parameters.map(({ name, storage }) => {
    if (storage === 'maskedParameter') return `this._${name} = ${name};`;
    return `this.${name} = ${storage === 'hashedParameter' ? `hash(${name})` : name};`;
  });
  return `constructor(${list.join(', ')}) { ${words(hasParent && 'super();', ...body)} }`;
}

export const recordNameOf = (layer: Layer) => `extras${layer.name}`;
export const recordOf = (layer: Layer) => `@Inline() @Type(() => t.record(t.unknown)) ${recordNameOf(layer)} = {};`;

export function membersOf(layer: Layer, hasParent: boolean): string[] {
  const parameters = layer.leaves.filter(isParameter);
  return [
    ...layer.leaves.flatMap((leaf) => [
      ...companionsOf(leaf, leaf.rule).map(({ source }) => source),
      ...membersOfLeaf(leaf),
    ]),
    ...(layer.hasRecord ? [recordOf(layer)] : []),
    ...(parameters.length > 0 ? [constructorOf(parameters, hasParent)] : []),
  ];
}

/** What a subclass says about a leaf of its parent. */
export function restatementsOf(leaf: Leaf): string[] {
  const { name, restated, storage } = leaf;
  if (storage === 'fixedParameter') return [`${name} = 'fixed';`];
  if (storage === 'hashedParameter') return [`@cv.MinLength(1) ${name}!: string;`];
  if (restated === undefined) return [];
  const initial = leaf.constraint === 'presence' ? '!: string' : ": string = 'default'";
  return [
    ...companionsOf(leaf, restated).map(({ source }) => source),
    `${DECORATORS[restated](name)} ${name}${initial};`,
  ];
}

export function memberOfLink({ name, holder, rule, target }: Link): string {
  const [type, instance] = [declaredClass(target), `new ${classOfValues(target)}()`];
  const member = {
    one: `@Type(() => ${type}) ${name} = ${instance};`,
    merge: `@Field(() => ${type}, { merge: true }) ${name} = ${instance};`,
    inline: `@Inline() @Type(() => ${type}) ${name} = ${instance};`,
    list: `@Type(() => [${type}]) ${name} = [];`,
    record: `@Type(() => t.record(${type})) ${name} = {};`,
  };
  return words(rule && DECORATORS[rule](name), member[holder]);
}

export function classOf(decorators: unknown[], name: string, parent: string | undefined, members: string[]): string {
  const head = words('export class', name, parent && `extends ${parent}`, '{');
  return [...decorators.filter(Boolean), head, ...members.map((member) => `  ${member}`), '}'].join('\n');
}
