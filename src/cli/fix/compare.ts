// Compares what a field's annotation allows with what its decorators, its parents and the build say of it.
import type ts from 'typescript';
import { doubtAbout, doubtAboutType, isPlainMember } from './doubts';
import { isSupplied } from './emitted';
import { fits, withChoices } from './fits';
import type { Project } from './project';
import { AnnotationReader, type Annotation } from './read/annotation';
import { isExcluded, named, relativesOf, type Field } from './read/fields';
import { allPartsOf, has, without, type Shape } from './read/shape';
import { OPTIONS, statementOf, type Option, type Statement } from './read/statement';
import { TypeReader } from './read/type-reader';
import { refusalOf } from './refusals';

export interface Difference {
  readonly statement: Statement;
  /** The annotation's values. Null is left to the option, unless it is the only one. */
  readonly wanted: Shape;
  /** Where the right type comes from now, if from anywhere. */
  readonly typeSource: 'decorator' | 'build' | undefined;
  /** The options to set, or with `undefined` to remove, given whether the type is printed anew. */
  options(isRetyped: boolean): Map<Option, boolean | undefined>;
  readonly merges: boolean;
  /** Why nothing, or no type, should be written. */
  doubt(isRetyped: boolean): string | undefined;
  /** What to do about its stated type, if strict types refuse that. */
  refusal(): string | undefined;
}

const NULL: Shape = [{ kind: 'null' }];

const allows = ({ shape, isOptional }: Annotation, option: Option): boolean =>
  option === 'optional' ? isOptional : has(shape, 'null') && shape.length > 1;

export class Comparer {
  private readonly reader: TypeReader;
  private readonly annotations: AnnotationReader;

  constructor(
    private readonly project: Project,
    private readonly isExplicit: boolean,
  ) {
    this.reader = new TypeReader(project, (declaration) =>
      isPlainMember(declaration, (field) => this.chosenTypeOf(field) !== undefined, project),
    );
    this.annotations = new AnnotationReader(this.reader);
  }

  /** Undefined for a field that there is nothing to say about. */
  compare(field: Field): Difference | undefined {
    const { project, reader } = this;
    const relatives = relativesOf(field, project);
    if ([field, ...relatives].some(isExcluded) || relatives.some((other) => this.speaksFor(other, field)))
      return undefined;
    const [annotation, otherHalf] = this.annotations.read(field);
    const { shape } = annotation;
    const statement = { ...statementOf(field, reader), shape: this.statedTypeOf(field) };
    const isAccessed = [field, ...relatives].some((each) => named(each, 'Accessor').length > 0);
    const isAmbiguous = isAccessed || (otherHalf !== undefined && !this.areSame(shape, otherHalf.shape));
    if (isAmbiguous && statement.shape !== undefined) return undefined;

    const wanted = shape.length > 1 ? without(shape, 'null') : shape;
    const parents = relatives.filter(({ cls }) => cls !== field.cls);
    const typedParent = parents.find((parent) => statementOf(parent, reader).shape !== undefined);
    const inherited = typedParent && this.chosenTypeOf(typedParent);
    const [parent] = parents.slice(0, 1).flatMap((each) => this.annotations.read(each));
    const withNull = (stated: Shape): Shape => (has(shape, 'null') ? [...stated, ...NULL] : stated);

    const typeSource = ((): Difference['typeSource'] => {
      if (statement.shape !== undefined)
        return fits(withNull(statement.shape), shape, project) ? 'decorator' : undefined;
      if (inherited !== undefined) return fits(withNull(inherited), shape, project) ? 'decorator' : undefined;
      // A parent's stated type would win over what is emitted here.
      const isOverridden = parent !== undefined && !this.areSame(parent.shape, shape);
      return !this.isExplicit && !isOverridden && isSupplied(field, shape, project) ? 'build' : undefined;
    })();

    return {
      statement,
      wanted,
      typeSource,
      merges: project.hasStrictTypes && statement.fieldDecorator !== undefined && statement.typeDecorator !== undefined,
      options: (isRetyped) => this.optionsFor(field, annotation, parents[0], isRetyped),
      doubt: (isRetyped) => {
        if (isAccessed)
          return 'goes through @Accessor, whose type may not be that of the member. State its type by hand';
        if (isAmbiguous) return 'has one type in its getter and another in its setter. State its type by hand';
        const isNewType = isRetyped && statement.shape === undefined;
        if (isNewType && inherited !== undefined) return 'inherits a type that does not fit it. State its type by hand';
        return doubtAbout(field, reader, project) ?? (isNewType ? doubtAboutType(field, project) : undefined);
      },
      refusal: () => {
        const chosen = project.hasStrictTypes ? this.chosenTypeOf(field) : undefined;
        return chosen && refusalOf(chosen, statement, project);
      },
    };
  }

  /** Whether a subclass puts something else in the place of a type parameter that the field's type uses. */
  isFilledIn(field: Field, subclass: ts.ClassLikeDeclaration): boolean {
    const { checker, is } = this.project;
    const indexesOf = (shape: Shape): string =>
      allPartsOf(shape)
        .flatMap((part) => (part.kind === 'param' ? part.index : []))
        .join();
    const [{ shape }] = this.annotations.read(field);
    // On output, a value without a type is written as it is.
    const isOutput = field.halves.every((half) => is(half, 'GetAccessor', 'MethodDeclaration'));
    if (isOutput || indexesOf(shape) === '' || indexesOf(this.statedTypeOf(field) ?? shape) === '') return false;
    const property = checker.getPropertyOfType(
      checker.getDeclaredTypeOfSymbol(checker.getSymbolAtLocation(subclass.name!)!),
      field.name,
    );
    return (
      property !== undefined && indexesOf(this.reader.read(checker.getTypeOfSymbol(property))) !== indexesOf(shape)
    );
  }

  /** Of a parameter and a property of one name, the one that states a type is written on, or else the first. */
  private speaksFor(other: Field, field: Field): boolean {
    if (other.cls !== field.cls) return false;
    const [theirs, ours] = [other, field].map((each) => {
      const { thunk, optionsNode } = statementOf(each, this.reader);
      return (thunk ? 2 : 0) + (optionsNode ? 1 : 0);
    });
    return theirs === ours ? other.member.pos < field.member.pos : theirs > ours;
  }

  private areSame(one: Shape, other: Shape): boolean {
    const classesOf = (shape: Shape) =>
      allPartsOf(shape).flatMap((part) => (part.kind === 'class' ? [part.symbol] : []));
    const haveSameClasses = classesOf(one).every((symbol) => classesOf(other).includes(symbol));
    return haveSameClasses && fits(one, other, this.project) && fits(other, one, this.project);
  }

  private statedTypeOf(field: Field): Shape | undefined {
    const { shape } = statementOf(field, this.reader);
    return shape && withChoices(shape, this.annotations.read(field)[0].shape, this.project);
  }

  /** A stated type that says more than the field's annotation does. */
  private chosenTypeOf(field: Field): Shape | undefined {
    const stated = this.statedTypeOf(field);
    if (stated === undefined || allPartsOf(stated).some(({ refinement }) => refinement)) return stated;
    const [{ shape }] = this.annotations.read(field);
    return has(shape, 'unsayable') || (has(shape, 'unknown') && !has(stated, 'unknown')) ? stated : undefined;
  }

  private optionsFor(
    field: Field,
    annotation: Annotation,
    parent: Field | undefined,
    isRetyped: boolean,
  ): Map<Option, boolean | undefined> {
    const { options, shape: stated = [] } = statementOf(field, this.reader);
    const changes = new Map<Option, boolean | undefined>();
    for (const option of OPTIONS) {
      const value = options[option];
      if (value === 'unknown') continue;
      if (allows(annotation, option)) {
        const isInType = option === 'nullable' && !isRetyped && (has(stated, 'null') || has(stated, 'unknown'));
        if (value !== true && !isInType) changes.set(option, true);
      } else if (!this.tolerates(field, annotation, option)) {
        const isInherited =
          parent !== undefined &&
          (allows(this.annotations.read(parent)[0], option) ||
            statementOf(parent, this.reader).options[option] === true);
        if (isInherited ? value !== false : value === true) changes.set(option, isInherited ? false : undefined);
      }
    }
    return changes;
  }

  /** Whether an option that the annotation does not ask for may still be meant. */
  private tolerates({ member }: Field, { shape }: Annotation, option: Option): boolean {
    if (!this.project.checksNull || has(shape, 'unknown') || has(shape, 'unsayable') || has(shape, 'param'))
      return true;
    if (option === 'nullable') return has(shape, 'null');
    if (this.project.hasStrictTypes) return false;
    // An absent key leaves the default in place, and an accessor may have one behind it.
    const { is } = this.project;
    return !is(member, 'PropertyDeclaration', 'Parameter') || member.initializer !== undefined;
  }
}
