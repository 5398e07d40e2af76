// One class in one view. Groups, versions and naming end here: the engines see only fields and keys.
import type { InstancePlan, Mark } from '../converter/converter';
import { alternativesOf } from '../converter/shapes';
import type { WireType } from '../converter/wire-type';
import { planInlining } from '../features/inline/inlining';
import { isTagField, planTagField, tagOf, variantsOf, type Tag, type Variants } from '../features/subclasses/tag';
import { allOf } from '../model/field-model';
import type { ClassModel, FieldModel, MigrationModel, VisibilityTest } from '../model/model';
import type { Constraint } from '../model/plugin';
import type { Class } from '../support/reflection';
import { includesVersion } from '../text/version';
import { nameOfApplied } from '../types/generic';
import { planAndCheck, PlanCollector } from './collector';
import { planField, type FieldPlan } from './field-plan';
import { GroupScope } from './groups';
import { assignKeys, type KeyTree } from './keys';
import type { ClassPosition, Planner } from './planner';
import { isInView } from './view';

/** How a plan differs from the usual one for its class and place. */
interface Variation {
  /** For an old shape: the plans that it stands in for, the newest first. */
  readonly replaces?: readonly ClassPlan[];
  /** Under `@ExclusionPolicy('none')`: the properties that the instance at hand has. */
  readonly ownKeys?: readonly string[];
  /** For an instance of a subclass that is written as this class: what the subclass hides stays hidden. */
  readonly subclass?: ClassModel;
}

export interface MigrationPlan extends MigrationModel {
  readonly old: ClassPlan;
}

export interface FieldConstraint {
  /** The position of the field in `fields`. */
  readonly index: number;
  readonly constraint: Constraint;
}

interface Body {
  readonly collector: PlanCollector;
  readonly fields: readonly FieldPlan[];
  readonly keys: KeyTree;
}

export class ClassPlan implements InstancePlan {
  readonly name: string;
  readonly migration: MigrationPlan | undefined;
  readonly tag: Tag | undefined;
  isBeingPlanned = false;
  private readonly problems: string[] = [];
  private knownBody: Body | undefined;
  private knownVariants: Variants | undefined;
  private knownCandidates: readonly FieldModel[] | undefined;
  private knownConstraints: readonly FieldConstraint[] | undefined;

  constructor(
    readonly planner: Planner,
    readonly model: ClassModel,
    readonly typeArguments: readonly WireType[],
    readonly position: ClassPosition,
    readonly variation: Variation = {},
  ) {
    this.name = nameOfApplied(model.name, typeArguments);
    const migration = this.findMigration();
    // A migration on the base of a hierarchy replaces all of it, the tag too.
    const { discriminator } = model;
    const isTagged = discriminator !== undefined && migration?.owner !== discriminator.base;
    this.tag = variation.replaces?.at(-1)!.tag ?? (isTagged ? tagOf(this, discriminator) : undefined);
    this.migration = migration && { ...migration, old: this.planOldShape(migration) };
  }

  /** The fields in view, in the order of output. */
  get fields(): readonly FieldPlan[] {
    return this.body.fields;
  }

  get keys(): KeyTree {
    return this.body.keys;
  }

  get collector(): PlanCollector {
    return this.body.collector;
  }

  /** The fields that could be in view. */
  get candidates(): readonly FieldModel[] {
    const { model, variation } = this;
    const isClosed = variation.subclass !== undefined && variation.subclass.settings.policy !== 'none';
    return (this.knownCandidates ??= ordered(isClosed ? model.fields : model.allFields(variation.ownKeys), model));
  }

  /** The inlined field that takes the keys which no member claims. */
  get rest(): FieldPlan | undefined {
    return this.fields.find(({ inlining }) => inlining?.takesRest);
  }

  get variants(): Variants | undefined {
    const { tag, model, variation } = this;
    if (tag === undefined || tag === variation.replaces?.at(-1)!.tag) return undefined;
    return (this.knownVariants ??= variantsOf(this, tag, model.discriminator!));
  }

  /** The plans whose keys a value of this class may have on the wire. */
  get forms(): ClassPlan[] {
    return (this.variants?.all ?? [this]).flatMap((plan) => plan.migration?.old.forms ?? [plan]);
  }

  get marks(): Mark[] {
    const { variants } = this;
    if (variants !== undefined) return [{ ...variants.tag, values: [...variants.byTag.keys()] }];
    return this.fields.flatMap(({ path, converter, model, when }) => {
      const lists = alternativesOf(converter).map((shape) => (shape.kind === 'scalar' ? shape.values : undefined));
      if (path.length !== 1 || when !== undefined || lists.includes(undefined)) return [];
      return [{ key: path[0], property: model.property, values: lists.flat() }];
    });
  }

  get unfiltered(): ClassPlan {
    return this.planner.planOf(this.model.cls, this.typeArguments, { ...this.position, groups: GroupScope.ALL });
  }

  get constraints(): readonly FieldConstraint[] {
    return (this.knownConstraints ??= this.fields.flatMap(({ model }, index) =>
      this.model.constraints
        .filter(({ property }) => property === model.member)
        .map((constraint) => ({ index, constraint })),
    ));
  }

  /** Whether an instance is written on this call. */
  get when(): VisibilityTest | undefined {
    return allOf([this.model.when, this.variation.subclass?.when]);
  }

  get isPartial(): boolean {
    return this.planner.view.partial && this.position.isTypedRoot && !this.model.settings.transparent;
  }

  get rejectsUnknownKeys(): boolean {
    return (this.model.settings.unknownKeys ?? this.position.unknownKeys ?? this.planner.view.unknownKeys) === 'reject';
  }

  /** Whether its objects carry `$id` and may be referred to. */
  get hasIdentity(): boolean {
    return this.planner.view.cycles === 'preserve' && !this.position.inline && !this.model.settings.transparent;
  }

  /** The plan that nested values of this class and view have. To a cycle or an id, it is the same as this one. */
  get asNested(): ClassPlan {
    return this.planner.planOf(this.model.cls, this.typeArguments, { ...this.position, isTypedRoot: false });
  }

  /** The checked plan for an instance of a subclass. At a root with a type, that adds no fields. */
  forSubclass(cls: Class): ClassPlan {
    const { planner, typeArguments, position, variation, variants } = this;
    const isPinned = variants === undefined && (position.isTypedRoot || variation.replaces !== undefined);
    return isPinned ? this.narrowedTo(cls) : planner.planOf(cls, typeArguments, position).checked();
  }

  /** The checked plan with only those of its fields that a subclass has in view too. */
  narrowedTo(cls: Class): ClassPlan {
    return this.varied({ ...this.variation, subclass: this.planner.models.modelOf(cls, this.model.direction) });
  }

  /** The checked plan for an instance with these own properties. */
  forOwnKeys(ownKeys: readonly string[]): ClassPlan {
    return this.varied({ ...this.variation, ownKeys });
  }

  private varied(variation: Variation): ClassPlan {
    return new ClassPlan(this.planner, this.model, this.typeArguments, this.position, variation).checked();
  }

  private checked(): this {
    const collector = new PlanCollector();
    collector.plans.add(this);
    planAndCheck(collector);
    return this;
  }

  private findMigration(): MigrationModel | undefined {
    const { cls, migrations, discriminator, direction } = this.model;
    const { view, models } = this.planner;
    const migration = migrations.find(
      ({ until }) => view.version !== undefined && includesVersion({ until }, view.version),
    );
    if (migration === undefined) return undefined;
    const { owner, shape, until } = migration;
    const isOwn = owner === cls || owner === discriminator?.base;
    if (!isOwn && (direction === 'deserialize' || models.addsTo(cls, owner, direction))) {
      this.problems.push(
        `${cls.name} extends ${owner.name}, which has another shape until ${until.text}. Give it a @Migration too.`,
      );
    } else if (this.variation.replaces?.some(({ model }) => model.cls === shape)) {
      this.problems.push(`${cls.name} has a @Migration that leads back to ${shape.name}. Remove it.`);
    } else return migration;
    return undefined;
  }

  private planOldShape({ shape }: MigrationModel): ClassPlan {
    const { planner, model, typeArguments, position, variation } = this;
    const old = planner.models.modelOf(shape, model.direction);
    if (!planner.models.isDecorated(shape, model.direction)) {
      this.problems.push(`${model.cls.name} has a @Migration to ${shape.name}, which has no fields. Decorate it.`);
    }
    return new ClassPlan(planner, old, typeArguments, position, { replaces: [...(variation.replaces ?? []), this] });
  }

  private get body(): Body {
    if (this.knownBody !== undefined) return this.knownBody;
    const { model, planner, migration, variants, variation } = this;
    const collector = new PlanCollector();
    collector.problems.push(...model.problems, ...this.problems, ...(variation.subclass?.problems ?? []));
    collector.problems.push(...planner.models.checkMigrations(model));
    variants?.all.forEach((variant) => collector.plans.add(variant));
    if (variants?.all.length === 0 && model.problems.length === 0) {
      collector.problems.push(
        `${model.cls.name} has no tag. List it in the @Discriminator of its base, or add @DiscriminatorValue.`,
      );
    }
    if (migration !== undefined) collector.plans.add(migration.old);

    // The fields of a class that has an old shape, or that is only a base, never reach the wire.
    const isOnWire =
      migration === undefined && (variants === undefined || variants.all.includes(this) || variation.ownKeys);
    this.isBeingPlanned = true;
    try {
      const planned = this.planFields(isOnWire ? collector : new PlanCollector());
      planInlining(this, planned, isOnWire ? collector.problems : []);
      const [fields, keys] = assignKeys(this, planned, isOnWire ? collector.problems : []);
      return (this.knownBody = { collector, fields, keys });
    } finally {
      this.isBeingPlanned = false;
    }
  }

  private planFields(collector: PlanCollector): FieldPlan[] {
    const { model, planner, position, tag, candidates } = this;
    const real = tag && candidates.find((field) => isTagField(this, field, tag));
    const isShown = (field: FieldModel): boolean =>
      model.settings.transparent ? field.isUsable : isInView(field, planner.view, position.groups);
    const fields = candidates.flatMap((field) => {
      const redeclared = this.variation.subclass?.fields.find(({ member }) => member === field.member);
      if (field === real || !isShown(field) || (redeclared && !isShown(redeclared))) return [];
      return planField(this, field, collector, redeclared?.when) ?? [];
    });
    return tag === undefined ? fields : [planTagField(this, tag, real, collector), ...fields];
  }
}

function ordered(fields: readonly FieldModel[], { settings: { order = [] } }: ClassModel): FieldModel[] {
  if (order === 'alphabetical') return [...fields].sort((a, b) => (a.property < b.property ? -1 : 1));
  const rank = ({ property, member }: FieldModel): number => {
    const position = order.findIndex((name) => name === property || name === member);
    return position < 0 ? order.length : position;
  };
  return [...fields].sort((a, b) => rank(a) - rank(b));
}
