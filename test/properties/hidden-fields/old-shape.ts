// Writes the old shape of a model, and the `@Migration` that copies by name between the two.
import { classOf, companionsOf, memberOfLink, propertyOf, recordNameOf, recordOf, restatementsOf } from './members';
import { baseLayersOf, classOfValues, hasGetter, hasOnlyGetter, isFlattened, oldNameOf, RULES } from './scenario';
import type { Layer, Leaf, Link, Migration, Model, Rule } from './scenario';

/** The members of an old class, and the entries of the object literals that fill it and the current one. */
interface Copy {
  members: string[];
  down: string[];
  up: string[];
}

const join = (copies: Copy[]): Copy => ({
  members: copies.flatMap((copy) => copy.members),
  down: copies.flatMap((copy) => copy.down),
  up: copies.flatMap((copy) => copy.up),
});

/** Where the members are in the current class. `from` is the expression for the object that holds them. */
interface Origin {
  readonly migration: Migration;
  readonly part: 'rules' | 'subclass' | 'inlined';
  readonly from: string;
}

function repeated(rule: Rule | undefined, { migration: { forgets }, part }: Origin): Rule | undefined {
  return rule && forgets !== part && !(forgets === 'plugin' && RULES[rule] === 'plugin') ? rule : undefined;
}

function byName(name: string, members: string[], { migration, from }: Origin): Copy {
  const isSpread = migration.spreads && from === 'now';
  return { members, down: isSpread ? [] : [`${name}: ${from}.${name}`], up: [`${name}: old.${name}`] };
}

function copyOfState(leaf: Leaf, rule: Rule | undefined, origin: Origin): Copy {
  const companions = origin.migration.forgets === 'state' ? [] : companionsOf(leaf, rule);
  return join(companions.map(({ name, source }) => byName(name, [source], origin)));
}

function copyOfLeaf(leaf: Leaf, origin: Origin): Copy {
  const { name } = leaf;
  const isUnchecked = origin.migration.forgets === 'constraints' && leaf.constraint !== undefined;
  const old: Leaf = { ...leaf, rule: repeated(leaf.rule, origin) };
  const property = isUnchecked
    ? propertyOf({ ...old, declaredBy: 'classwire', constraint: undefined }, 'optional: true').replace(
        " = 'default'",
        '',
      )
    : propertyOf(old);
  const copy = byName(
    name,
    [hasOnlyGetter(leaf) && old.rule !== 'readOnly' ? `@ReadOnly() ${property}` : property],
    origin,
  );
  if (hasGetter(leaf)) copy.down = [`${name}: ${origin.from}.${name}`];
  if (hasOnlyGetter(leaf)) copy.up = [];
  if (leaf.storage === 'timed') {
    copy.down = [`${name}: ${origin.from}.${name}?.split('@')[0]`];
    copy.up = [`${name}: old.${name} && old.${name} + '@' + clock()`];
  }
  return join([copyOfState(leaf, old.rule, origin), copy]);
}

function copyOfLayer(layer: Layer, origin: Origin): Copy {
  const leaves = layer.leaves.filter((leaf) => leaf.declaredBy !== 'nothing' && !leaf.isOmitted);
  const record = layer.hasRecord ? [byName(recordNameOf(layer), [recordOf(layer)], origin)] : [];
  return join([...leaves.map((leaf) => copyOfLeaf(leaf, origin)), ...record]);
}

function copyOfLink(model: Model, link: Link, origin: Origin): Copy {
  const { name, target } = link;
  if (isFlattened(model, link)) {
    const inner = copyOfBase(target, { ...origin, part: 'inlined', from: `${origin.from}.${name}` });
    return { ...inner, up: [`${name}: fill(new ${classOfValues(target)}(), { ${inner.up.join(', ')} })`] };
  }
  const oldName = oldNameOf(model, link);
  const members = [memberOfLink({ ...link, name: oldName })];
  if (oldName === name) return byName(name, members, origin);
  // A spread would leave the link under its current name too.
  return {
    members,
    down: [`${oldName}: now.${name}`, ...(origin.migration.spreads ? [`${name}: undefined`] : [])],
    up: [`${name}: old.${oldName}`],
  };
}

const copyOfBase = (model: Model, origin: Origin): Copy =>
  join([
    ...baseLayersOf(model).map((layer) => copyOfLayer(layer, origin)),
    ...model.links.map((link) => copyOfLink(model, link, origin)),
  ]);

function copyOfSubclass(model: Model, origin: Origin): Copy {
  const leaves = baseLayersOf(model).flatMap((layer) => layer.leaves);
  const restatements = leaves
    .filter((leaf) => repeated(leaf.restated, origin))
    .map((leaf) => ({ ...copyOfState(leaf, leaf.restated, origin), members: restatementsOf(leaf) }));
  return join([copyOfLayer(model.subclass!.layer, origin), ...restatements]);
}

function openCopy(model: Model, origin: Origin, hasPlugins: boolean): Copy {
  const { name } = model.own.leaves[0];
  const first = byName(name, [`${hasPlugins ? '@ct.Expose()' : '@Field()'} ${name}: string = 'default';`], origin);
  return join([first, ...model.links.map((link) => copyOfLink(model, link, origin))]);
}

export function oldShapeOf(model: Model, hasPlugins: boolean): { classes: string[]; decorator: string } {
  const migration = model.migration!;
  const origin: Origin = { migration, part: 'rules', from: 'now' };
  const isOpen = migration.forgets === 'open';
  // The migration of a base class knows nothing of a subclass that is neither declared nor tagged.
  const use = model.subclass?.use === 'instance' ? undefined : model.subclass?.use;
  const [base, made] = [model.own.name, use ? classOfValues(model) : model.own.name];

  const own = isOpen ? openCopy(model, origin, hasPlugins) : copyOfBase(model, origin);
  const added = use && !isOpen ? copyOfSubclass(model, { ...origin, part: 'subclass' }) : join([]);
  const decorators = [
    isOpen && !hasPlugins && "@ExclusionPolicy('none')",
    use === 'tagged' && `@Discriminator('kind', () => ({ sub: ${made}V1 }))`,
  ];
  const classes = [classOf(decorators, `${base}V1`, undefined, own.members)];
  if (use) classes.push(classOf([], `${made}V1`, `${base}V1`, added.members));

  const { down, up } = join([own, added]);
  const decorator = `@Migration({
  until: '1',
  shape: () => ${use === 'declared' ? made : base}V1,
  up: (old) => fill(new ${made}(), { ${up.join(', ')} }),
  down: (now) => Object.assign(new ${made}V1(), { ${[...(migration.spreads ? ['...now'] : []), ...down].join(', ')} }),
})`;
  return { classes, decorator };
}
