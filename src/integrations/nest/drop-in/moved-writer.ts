// Writes the parts of a response that are classwire's: an instance of a moved class, and all that it holds.
import type { CallOptions } from '../../../calls/options';
import type { ResolvedOptions } from '../../../calls/resolved-options';
import type { SerializerState } from '../../../calls/serializer-state';
import { finishing } from '../../../calls/write-async';
import { AwaitingRun } from '../../../converter/awaiting-run';
import { classesOf } from '../../../converter/converter';
import { omitsRepeats } from '../../../converter/repeats';
import type { TypeRef } from '../../../converter/wire-type';
import { OptionsError, SerializationError } from '../../../errors/errors';
import type { ClassPlan, Root } from '../../../plan/plan';
import { withOwnKeys } from '../../../plan/variations';
import type { PlainObject } from '../../../support/kinds';
import { memoized, memoizedByNames } from '../../../support/memo';
import { type Class, classOf } from '../../../support/reflection';
import { isAnswer } from './answers';
import { hasPrefix, type MemberLimits } from './limits';
import { UnsentSearch } from './unsent';

/** A run that starts in the middle of a response. */
class NestedRun extends AwaitingRun {
  override keepsDates = true;
  /** The objects around its root that it leaves out if it meets them. */
  ancestors: readonly unknown[] = [];
  memberLimits!: MemberLimits;

  override entriesOf(object: PlainObject): PlainObject {
    const { memberLimits } = this;
    if (memberLimits.closesClasses) return {};
    if (memberLimits.prefixes.length === 0) return object;
    return Object.fromEntries(Object.entries(object).filter(([key]) => !hasPrefix(key, memberLimits)));
  }

  override isHeld(value: unknown, writer: unknown): boolean {
    return super.isHeld(value, writer) || this.ancestors.includes(value);
  }
}

/** The field in view that a property of an instance is. */
const fieldsByMember = /* @__PURE__ */ memoized((plan: ClassPlan) =>
  memoizedByNames((members) => {
    const { fields } = plan.model.isOpen ? withOwnKeys(plan, members) : plan;
    return fields.find(({ model }) => model.member === members[0]);
  }),
);

const searches = new WeakMap<object, UnsentSearch>();

function rethrow(thrown: unknown): never {
  throw thrown instanceof SerializationError && isAnswer(thrown.cause) ? thrown.cause : thrown;
}

export class MovedWriter {
  private readonly resolved: ResolvedOptions;
  private readonly context: unknown;

  /** @param response An object that is the same for all the parts of one response. */
  constructor(
    private readonly memberLimits: MemberLimits,
    state: SerializerState,
    call: CallOptions,
    private readonly response: object,
  ) {
    if ((call.cycles ?? state.options.cycles) === 'preserve') {
      throw new OptionsError(
        "ClassSerializerInterceptor writes a response in parts, so it cannot give ids. Remove cycles: 'preserve'.",
      );
    }
    this.resolved = state.resolve(call);
    this.context = state.contextOf(call);
  }

  /** Plain data, or a promise of it. */
  write(value: unknown, type: TypeRef | undefined, ancestors: readonly unknown[]): unknown {
    const { serialize, limits } = this.resolved;
    const root = serialize.ofOptional(type);
    const run = new NestedRun(limits, this.context, false, root);
    run.memberLimits = this.memberLimits;
    if (omitsRepeats(serialize.planner.view)) run.ancestors = [...ancestors];
    try {
      const plain = finishing(
        () => root.converter.serialize(value, run),
        run,
        (complete) => complete,
      );
      this.warnOfUnsent(value, type, root);
      return plain instanceof Promise ? plain.catch(rethrow) : plain;
    } catch (thrown) {
      return rethrow(thrown);
    }
  }

  /** The member of a class that goes out under a key. */
  memberAt(key: string, cls: Class): string {
    return this.planOf(cls)?.fields.find(({ path }) => path[0] === key)?.model.member ?? key;
  }

  declares(member: string, cls: Class): boolean {
    return this.planOf(cls)?.model.fields.some((field) => field.member === member) === true;
  }

  /**
   * Whether another class, as which an instance is written, must do without one of its properties.
   *
   * @param isAsked Whether that class exposes the property by name. Then only a field that is out of view is kept back.
   */
  keepsBack(instance: object, member: string, isAsked: boolean): boolean {
    const cls = classOf(instance)!;
    const plan = this.planOf(cls);
    if (plan === undefined) return !isAsked;
    const field = fieldsByMember(plan)([member]);
    if (field === undefined) return !isAsked || this.declares(member, cls);
    // A transform or an accessor may be there to mask the property.
    const { transforms, get } = field.model.settings;
    const isMasked = get !== undefined || transforms?.some(({ serialize }) => serialize) === true;
    return (isMasked && !isAsked) || field.when?.(instance, this.context) === false;
  }

  private warnOfUnsent(value: unknown, type: TypeRef | undefined, root: Root): void {
    const { memberLimits, resolved, response } = this;
    // Under these options, Nest's interceptor sent no undecorated property either.
    if (memberLimits.closesClasses || memberLimits.needsExposure) return;
    let search = searches.get(response);
    if (search === undefined) searches.set(response, (search = new UnsentSearch(memberLimits, resolved.serialize)));
    search.search(value, type, root);
  }

  private planOf(cls: Class): ClassPlan | undefined {
    return classesOf(this.resolved.serialize.of(cls).converter).at(0) as ClassPlan | undefined;
  }
}
