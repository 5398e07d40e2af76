// What a class gives its properties by itself. Its source says so where it can; where it cannot, a class whose
// constructor takes no arguments is constructed, once.
import { lineageOf, type Class, type PlainObject } from '../types/kinds';
import { sourceOf, type ClassSource, type Store } from './source/class-source';
import { isGroup, mentions, type Node } from './source/tokens';

/** Whether a member has a default. `unknown` is settled on each instance, once it is constructed. */
export type Initial = 'none' | 'some' | 'unknown';

const samples = new WeakMap<Class, PlainObject | undefined>();

export class InitialValues {
  private readonly sources: ClassSource[];

  /** @param maySample Whether the constructor takes no arguments, and is the way to make an instance. */
  constructor(
    private readonly cls: Class,
    private readonly maySample: boolean,
  ) {
    this.sources = lineageOf(cls).map(sourceOf);
  }

  /** A fresh instance, if one may be made and the constructor does not throw. */
  get sample(): PlainObject | undefined {
    if (!this.maySample) return undefined;
    if (!samples.has(this.cls)) {
      samples.set(this.cls, undefined);
      try {
        samples.set(this.cls, Reflect.construct(this.cls, []));
      } catch {
        // It will throw again when it is really needed, and be reported then.
      }
    }
    return samples.get(this.cls);
  }

  /** The initial value of a member, if a sample shows it. */
  valueOf(get: (object: object) => unknown): unknown {
    try {
      return this.sample && get(this.sample);
    } catch {
      return undefined;
    }
  }

  /** The public properties that the source declares or assigns, in order. */
  get properties(): string[] {
    const members = this.sources.flatMap(({ stores }) => stores.map(({ member }) => member));
    return [...new Set(members)].filter((member) => !member.startsWith('#'));
  }

  /** The public properties that have an initial value, in order. */
  get initialized(): string[] {
    const { sample } = this;
    if (sample === undefined) return this.properties.filter((member) => this.isInitialized(member, false));
    return Object.keys(sample).filter((key) => sample[key] !== undefined && typeof sample[key] !== 'function');
  }

  /** @param isStandard Whether standard decorators wrap its initializer in a call. */
  ofProperty(member: string, isStandard: boolean, get: (object: object) => unknown): Initial {
    if (this.isInitialized(member, isStandard)) return 'some';
    const isShown = isStandard ? this.properties.includes(member) : !this.sources.some(({ isOpaque }) => isOpaque);
    return isShown ? 'none' : this.bySample(get);
  }

  /** For a member whose value lives elsewhere. `fields` are the members that cannot be that place. */
  ofAccessor(name: string, fields: readonly string[], get: (object: object) => unknown): Initial {
    if (this.sample !== undefined) return this.bySample(get);
    if ([name, `_${name}`, `#${name}`].some((member) => this.isInitialized(member, true))) return 'some';
    const hasOtherState = this.sources.some(
      (source) =>
        source.isOpaque || source.stores.some((store) => !fields.includes(store.member) && gives(store, source, true)),
    );
    return hasOtherState ? 'unknown' : 'none';
  }

  private bySample(get: (object: object) => unknown): Initial {
    if (this.sample === undefined) return 'unknown';
    return this.valueOf(get) === undefined ? 'none' : 'some';
  }

  private isInitialized(member: string, isStandard: boolean): boolean {
    return this.sources.some((source) =>
      source.stores.some((store) => store.member === member && gives(store, source, isStandard)),
    );
  }
}

/** Whether a store has a value of its own, which needs no argument. */
function gives({ value, inConstructor }: Store, { parameters = [] }: ClassSource, isStandard: boolean): boolean {
  const needs = inConstructor ? parameters.filter(({ hasDefault }) => !hasDefault) : [];
  return !isVoid(value, isStandard) && !needs.some(({ name }) => name !== undefined && mentions(value, name));
}

/** Compilers end the call that stands for "no initializer" with `void 0`, or with `this`. */
function isVoid(value: readonly Node[], isStandard: boolean): boolean {
  const last = value.at(-1);
  if (isGroup(last, '(') && (value.length === 1 || (isStandard && last.nodes.includes('this')))) {
    const start = last.nodes.lastIndexOf(',') + 1;
    return last.nodes.slice(start).join() === 'this' || isVoid(last.nodes.slice(start), isStandard);
  }
  return value.length === 0 || ['undefined', 'void,0'].includes(value.join());
}
