// What the options of Nest's interceptor mean for one value that it is given.
import type { ClassTransformOptions } from 'class-transformer';
import type { CallOptions } from '../../../calls/options';
import type { TypeRef } from '../../../converter/wire-type';
import type { ViewFacts } from '../../../decorators/settings';
import { abandon } from '../../../support/kinds';
import { type Class, classOf, isClass } from '../../../support/reflection';
import type { TransformerLibrary } from '../../class-transformer/library';
import type { Decorations } from '../../class-transformer/metadata';
import { type ClassRules, PLAIN_OBJECT, rulesFinder } from './class-rules';
import { hasPrefix, limitsOf, type MemberLimits, takesOnlyExposed } from './limits';
import { MovedWriter } from './moved-writer';
import { otherPackageIn, type Serializers } from './serializers';
import { callOptionsOf, type RequestView, withViewOf } from './view';

/** What is known of the call that a value is the result of. */
export interface Surroundings {
  /** The options of `@Returns`. */
  readonly route: CallOptions | undefined;
  readonly request: { readonly view: RequestView } | undefined;
  readonly packages: { readonly transformerPackage?: object };
  onPromise(): unknown;
}

export class Output {
  /** With the request's groups and version. */
  readonly options: ClassTransformOptions;
  readonly library: TransformerLibrary;
  readonly hasOtherPackage: boolean;
  readonly rulesOfClass: (cls: Class) => ClassRules;
  readonly keepsUnset: boolean;
  readonly requiresTypes: boolean;
  private readonly limits: MemberLimits;
  private knownCall: CallOptions | undefined = undefined;
  private knownFacts: ViewFacts | undefined = undefined;
  private knownMoved: MovedWriter | undefined = undefined;

  constructor(
    private readonly given: ClassTransformOptions,
    readonly serializers: Serializers,
    private readonly surroundings: Surroundings,
  ) {
    const { base, transformer } = serializers;
    const { route, request, packages } = surroundings;
    const addsToView = transformer && (route || request);
    this.options = addsToView ? withViewOf(given, this.call, transformer) : given;
    this.library = transformer!;
    this.hasOtherPackage = otherPackageIn(packages, serializers) !== undefined;
    this.rulesOfClass = rulesFinder(base.currentModels(), this.library);
    this.keepsUnset = !('exposeUnsetFields' in given) || Boolean(given.exposeUnsetFields);
    this.requiresTypes = Boolean((addsToView && this.call.requireTypes) ?? base.options.requireTypes);
    this.limits = limitsOf(given);
  }

  /** The same view as classwire's options. A value without a moved class may need none. */
  private get call(): CallOptions {
    const { route, request } = this.surroundings;
    return (this.knownCall ??= callOptionsOf(this.given, route, request?.view));
  }

  get moved(): MovedWriter {
    const { given, serializers, call } = this;
    return (this.knownMoved ??= new MovedWriter(
      this.limits,
      serializers.under(given),
      given.enableCircularCheck ? { ...call, cycles: 'omit' } : call,
      given,
    ));
  }

  writeMoved(value: unknown, type: TypeRef | undefined, ancestors: readonly unknown[] = []): unknown {
    return this.note(this.moved.write(value, type, ancestors));
  }

  /** Notes if a part of the plain data is a promise. The call may fail before anything waits for that. */
  note<Plain>(plain: Plain): Plain {
    if (plain instanceof Promise) {
      this.surroundings.onPromise();
      abandon(plain);
    }
    return plain;
  }

  /** Nest 10's pipe gives a plain object a class by setting its `constructor`, and class-transformer goes by that. */
  rulesOf(value: object): ClassRules {
    const { constructor } = value;
    if (constructor === Object && Object.getPrototypeOf(value) === Object.prototype) return PLAIN_OBJECT;
    const cls = classOf(value) ?? (isClass(constructor) && constructor.name !== 'Object' ? constructor : undefined);
    return cls === undefined ? PLAIN_OBJECT : this.rulesOfClass(cls);
  }

  takesOnlyExposed({ strategy }: ClassRules): boolean {
    return takesOnlyExposed(strategy, this.limits);
  }

  /** The only keys that may go out, unless an object's own do. */
  listedKeysOf({ cls, isClosed, strategy, exposed }: ClassRules): readonly string[] | undefined {
    if (cls === undefined) return this.limits.closesClasses ? [] : undefined;
    if (!isClosed && !takesOnlyExposed(strategy, this.limits)) return undefined;
    if (!this.options.ignoreDecorators) return exposed;
    return this.limits.needsExposure ? [...new Set([...exposed, ...this.library.excludedOf(cls)])] : [];
  }

  /** Whether the options and its decorators let a key go out. */
  admits(key: string, member: Decorations | undefined): boolean {
    if (hasPrefix(key, this.limits)) return false;
    if (member === undefined || this.options.ignoreDecorators) return true;
    return !member.isExcluded && this.applies(member.exposure);
  }

  /** Whether a class would write a property, if its instance had that. */
  shows(key: string, rules: ClassRules): boolean {
    return (this.listedKeysOf(rules)?.includes(key) ?? true) && this.admits(key, rules.members.get(key));
  }

  /** Whether the class of an instance hides a property from the class that it is written as. */
  keepsBack(instance: object, own: ClassRules, named: ClassRules, key: string): boolean {
    const isAsked = named.members.get(key)?.isExposed === true;
    if (own.isMoved) return this.moved.keepsBack(instance, key, isAsked);
    if (named.cls === undefined || !(instance instanceof named.cls)) return false;
    return !this.admits(key, own.members.get(key)) || (own.isClosed && !own.exposed.includes(key));
  }

  keyOf(key: string, member: Decorations | undefined): string {
    return (!this.options.ignoreDecorators && member?.exposure?.name) || key;
  }

  transform(raw: unknown, { member: key, transforms }: Decorations, obj: object): unknown {
    const { options, library } = this;
    let value = raw;
    for (const { transformFn, options: bounds } of transforms) {
      if (this.applies(bounds))
        value = transformFn({ value, key, obj, type: library.transformations.serialize, options });
    }
    return value;
  }

  /** The type that `targetMaps` gives a member. */
  mappedType({ cls }: ClassRules, key: string): Class | undefined {
    const { targetMaps } = this.options;
    return targetMaps?.findLast(({ target, properties }) => target === cls && properties[key])?.properties[key];
  }

  private applies(bounds: Decorations['exposure']): boolean {
    if (bounds === undefined || !(bounds.groups || bounds.since || bounds.until)) return true;
    const { groups, version } = this.options;
    this.knownFacts ??= {
      direction: 'serialize',
      groups: new Set(groups),
      version: version === undefined ? undefined : String(Number(version)),
    };
    return this.library.applies(bounds, this.knownFacts);
  }
}
