// Writes the classes of a scenario as TypeScript and runs that, so that a failure shows a program one can read.
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import * as classwire from 'classwire';
import { IntersectionType, OmitType, PartialType, PickType } from 'classwire/nest';
import ts from 'typescript';
import { classOf, companionsOf, memberOfLink, membersOf, recordNameOf, restatementsOf } from './members';
import { oldShapeOf } from './old-shape';
import { leavesOf, modelsIn, type Layer, type Model, type Scenario } from './scenario';

const policyOf = (layer: Layer) => layer.hasPolicyNone && "@ExclusionPolicy('none')";

function parentOf({ parents }: Model): string | undefined {
  if (parents === undefined) return undefined;
  const [first, second] = parents.layers;
  const namesOf = (isOmitted: boolean) =>
    first.leaves
      .filter((leaf) => leaf.isOmitted === isOmitted)
      .flatMap((leaf) => [leaf, ...companionsOf(leaf, leaf.rule)].map(({ name }) => name));
  const picked = [...namesOf(false), ...(first.hasRecord ? [recordNameOf(first)] : [])];
  return {
    extends: first.name,
    partial: `PartialType(${first.name})`,
    pick: `PickType(${first.name}, ${JSON.stringify(picked)})`,
    omit: `OmitType(${first.name}, ${JSON.stringify(namesOf(true))})`,
    intersection: `IntersectionType(${first.name}, ${second?.name})`,
  }[parents.kind];
}

function classesOf(model: Model, hasPlugins: boolean): string[] {
  const { parents, own, links, subclass } = model;
  const old = model.migration && oldShapeOf(model, hasPlugins);
  const decorators = [
    subclass?.use !== 'declared' && old?.decorator,
    subclass?.use === 'tagged' && `@Discriminator('kind', () => ({ sub: ${subclass.layer.name} }))`,
    policyOf(own),
  ];
  const classes = [
    ...(old?.classes ?? []),
    ...(parents?.layers ?? []).map((layer) =>
      classOf([policyOf(layer)], layer.name, undefined, membersOf(layer, false)),
    ),
    classOf(decorators, own.name, parentOf(model), [...membersOf(own, !!parents), ...links.map(memberOfLink)]),
  ];
  if (subclass === undefined) return classes;
  const { layer, use } = subclass;
  const members = [...leavesOf(model).flatMap(restatementsOf), ...membersOf(layer, true)];
  return [...classes, classOf([use === 'declared' && old?.decorator, policyOf(layer)], layer.name, own.name, members)];
}

export const sourceOf = ({ root, hasPlugins }: Scenario): string =>
  modelsIn(root)
    .flatMap((model) => classesOf(model, hasPlugins))
    .join('\n');

/** The context of every call: its conditions all refuse. */
export const viewer = { isStaff: false };

let time = 0;

/** The names that a program may use. */
const SCOPE = {
  ...classwire,
  ...{ ct, cv, IntersectionType, OmitType, PartialType, PickType, viewer },
  isStaff: (_: unknown, context: typeof viewer) => context.isStaff,
  isGuest: (context: typeof viewer) => !context.isStaff,
  hash: (text: string) => `#${text.length}`,
  clock: () => time++,
  fill: (object: object, values: object) =>
    Object.assign(object, Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))),
};

const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

export type Classes = Record<string, new () => any>;

export function classesIn(source: string): Classes {
  const classes = {};
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  new Function('exports', ...Object.keys(SCOPE), outputText)(classes, ...Object.values(SCOPE));
  return classes;
}
