// What a class gives its properties by itself. Its source says so where it can; where it cannot, a class whose
// constructor takes no arguments is constructed, once.
import type { PlainObject } from '../support/kinds';
import { lineageOf, type Class } from '../support/reflection';
import { withDeferredStores } from './source/babel-fields';
import { needsInput, sourceOf, type ClassSource, type Store } from './source/class-source';
import { plainGettersOf } from './source/member-access';
import { fieldsOf, type Fields } from './source/standard-fields';
import { isOnly } from './source/tokens';

/** Whether a member has a default. `unknown` is settled on each instance, once it is constructed. */
export type Initial = 'none' | 'some' | 'unknown';

/** What the source of one class of the lineage shows. */
interface Shown extends ClassSource, Fields {
  readonly getters: ReadonlyMap<string, string>;
}

const samples = new WeakMap<Class, PlainObject | undefined>();

export class InitialValues {
  private knownSources: Shown[] | undefined;
  private knownProperties: readonly string[] | undefined;

  /** @param maySample Whether the constructor takes no arguments, and is the way to make an instance. */
  constructor(
    private readonly cls: Class,
    private readonly maySample: boolean,
  ) {}

  private get sources(): Shown[] {
    return (this.knownSources ??= lineageOf(this.cls).map((each) =>
      withDeferredStores(each, Object.assign({ getters: plainGettersOf(each) }, sourceOf(each), fieldsOf(each))),
    ));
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
  get properties(): readonly string[] {
    const members = (): string[] => this.sources.flatMap(({ stores }) => stores.map(({ member }) => member));
    return (this.knownProperties ??= [...new Set(members())].filter((member) => !member.startsWith('#')));
  }

  /** The public properties that have an initial value, in order. */
  get initialized(): string[] {
    const { sample } = this;
    if (sample === undefined) return this.properties.filter((member) => initialIn(this.sources, member) === 'some');
    return Object.keys(sample).filter((key) => sample[key] !== undefined && typeof sample[key] !== 'function');
  }

  /** @param isStandard Whether it has standard decorators. */
  ofProperty(member: string, isStandard: boolean, get: (object: object) => unknown): Initial {
    const initial = initialIn(this.sources, member);
    if (initial === 'some') return initial;
    const isShown = !this.mayStoreMore() && (!isStandard || this.properties.includes(member));
    return initial === 'none' && isShown ? initial : this.bySample(get);
  }

  /** For a member whose value lives elsewhere. `fields` are the members that cannot be that place. */
  ofAccessor(name: string, fields: readonly string[], get: (object: object) => unknown): Initial {
    if (this.sample !== undefined) return this.bySample(get);
    const owner = this.sources.findLast(({ places, getters }) => places.has(name) || getters.has(name));
    const place = owner?.places.get(name) ?? owner?.getters.get(name);
    if (owner !== undefined && place !== undefined) {
      // A private name means another member in each class.
      const initial = initialIn(place.startsWith('#') ? [owner] : this.sources, place);
      return initial === 'none' && this.mayStoreMore() ? 'unknown' : initial;
    }
    if ([name, `_${name}`].some((member) => initialIn(this.sources, member) === 'some')) return 'some';
    const hasOtherState = this.sources.some((source) =>
      source.stores.some((store) => !fields.includes(store.member) && initialOf(store, source) !== 'none'),
    );
    return hasOtherState || this.mayStoreMore() ? 'unknown' : 'none';
  }

  private mayStoreMore(): boolean {
    return this.sources.some(({ isOpaque, passesThis, isStandard }) => isOpaque || (passesThis && !isStandard));
  }

  private bySample(get: (object: object) => unknown): Initial {
    if (this.sample === undefined) return 'unknown';
    return this.valueOf(get) === undefined ? 'none' : 'some';
  }
}

function initialIn(sources: readonly Shown[], member: string): Initial {
  const found = sources.flatMap((source) =>
    source.stores.filter((store) => store.member === member).map((store) => initialOf(store, source)),
  );
  return found.includes('some') ? 'some' : found.includes('unknown') ? 'unknown' : 'none';
}

/** Whether a store has a value of its own, which needs no argument. */
function initialOf({ value, inConstructor }: Store, { parameters, inputs }: ClassSource): Initial {
  if (value.length === 0 || value[0] === 'void' || isOnly(value, 'undefined')) return 'none';
  if (!inConstructor) return 'some';
  if (needsInput(value, inputs)) return 'none';
  // The default of `options = {}` says nothing of `options.limit`.
  const isPart = value.length === 3 && value[1] === '.' && parameters.some(({ name }) => name === value[0]);
  return isPart ? 'unknown' : 'some';
}
