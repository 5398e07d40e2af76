// Makes a hit of Nest's `CacheInterceptor` the value that the handler returned.
//
// Its stores keep JSON, in which an instance has lost its class and kept its hidden fields. The written answer cannot be
// stored instead, since the next request may have another view. So the store gets a snapshot, under the same key.
import { Logger, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { Deferred } from '../../converter/deferred';
import { ormOf } from '../../features/orms/known';
import { isObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { type Class, classOf, lineageOf } from '../../support/reflection';
import { classOfEnhancer } from './enhancers';
import { objectsIn } from './object-graph';
import { asResult, passesThrough, trialOf } from './output';
import { type RequestState, requestStateOf } from './request-state';
import type { Route } from './routes';
import { addClass, type ClassesByName, isJson, restore, type Snapshot, snapshotOf } from './snapshot';
import { withProperty } from './with-property';

interface Store {
  get(...given: unknown[]): Promise<unknown>;
  set(key: unknown, value: unknown, ...rest: unknown[]): Promise<unknown>;
}

type CacheInterceptor = NestInterceptor & { readonly cacheManager?: Store };

/** What came to the cache, and the handler's result, which is the same or a part of it. */
type Cached = readonly [answer: unknown, result: unknown];

const SNAPSHOT = 'classwire:snapshot:1';

interface Entry {
  /** Null if none would give the same answer. */
  readonly [SNAPSHOT]: Snapshot | null;
  /** Where a snapshot is not the whole value. Only a store in memory keeps a function. */
  readonly original?: () => Cached;
}

const logger = new Logger('classwire');
const adapted = new WeakSet<object>();
const warned = new WeakSet<Route>();

/** Those that the route declares, and those that it has returned. A snapshot that names any other is a miss. */
const classesOf = /* @__PURE__ */ memoized((route: Route) => {
  const classes: ClassesByName = new Map();
  for (const { model } of route.outputPlans()) addClass(classes, model.cls);
  return classes;
});

/** Nest has no hook between that interceptor and its store. Requests that the module does not serve see no change. */
export function adaptCaches(modules: ModulesContainer, enhancers: readonly unknown[]): void {
  const wrappers = [...modules.values()].flatMap(({ injectables }) => [...injectables.values()]);
  for (const each of [...enhancers, ...wrappers.map(({ metatype }) => metatype)]) {
    const base = cacheClassOf(each);
    if (base === undefined || adapted.has(base)) continue;
    adapted.add(base);
    adapt(base.prototype as CacheInterceptor);
  }
}

/** Nest's `CacheInterceptor`, if an enhancer is that or extends it. */
export function cacheClassOf(enhancer: unknown): Class | undefined {
  return lineageOf(classOfEnhancer(enhancer)).find(({ prototype }) => isNestsCache(prototype as object));
}

function isNestsCache(prototype: object): boolean {
  return ['intercept', 'trackBy', 'isRequestCacheable'].every((method) => Object.hasOwn(prototype, method));
}

function adapt(prototype: CacheInterceptor): void {
  const { intercept } = prototype;
  prototype.intercept = function (this: CacheInterceptor, context: ExecutionContext, next: CallHandler) {
    const state = requestStateOf(context);
    // Outside the drop-in interceptor, it stores plain data.
    const getsResult = state !== undefined && (state.route.dropInInterceptor === undefined || state.isInDropIn);
    const isServed = getsResult && state.response !== 'own' && this.cacheManager !== undefined;
    return intercept.call(
      isServed ? withProperty(this, 'cacheManager', storeFor(state, this.cacheManager)) : this,
      context,
      next,
    );
  };
}

function storeFor(state: RequestState, store: Store): Store {
  return {
    async get(...given) {
      const entry = await store.get(...given);
      if (!isObject(entry) || entry[SNAPSHOT] === undefined) {
        if (state.route.isTyped) state.result = entry ?? undefined;
        return entry;
      }
      const cached = cachedIn(entry as unknown as Entry, state.route);
      state.result = cached?.[1];
      return cached?.[0];
    },
    async set(key, answer, ...rest) {
      const isAsItIs = typeof answer !== 'object' || passesThrough(answer, state);
      return store.set(key, isAsItIs ? answer : entryFor(answer, state), ...rest);
    },
  };
}

/** Undefined for a miss. */
function cachedIn({ [SNAPSHOT]: snapshot, original }: Entry, route: Route): Cached | undefined {
  if (typeof original === 'function') return original();
  if (snapshot !== null) return restore(snapshot, classesOf(route)) as Cached | undefined;
  if (!warned.has(route)) logger.warn(notCached(route));
  warned.add(route);
  return undefined;
}

/** Plain JSON is stored as it is, unless a hit must show where in it the typed result is. */
function entryFor(answer: unknown, state: RequestState): unknown {
  const { route, result = answer } = state;
  const cached: Cached = [answer, result];
  let isWhole = true;
  let snapshot: Snapshot | null;
  try {
    snapshot = snapshotOf(cached, classesOf(route), (object) => {
      isWhole = false;
      return jsonOf(object, state);
    });
    if (isWhole && isJson(snapshot) && (answer === result || !route.isTyped)) return answer;
    if (!givesSameAnswer(snapshot, cached, isWhole, state)) snapshot = null;
  } catch {
    snapshot = null;
  }
  const entry: Entry = { [SNAPSHOT]: snapshot };
  return isWhole && snapshot !== null ? entry : { ...entry, original: () => cached };
}

/** An instance may keep state where nothing shows it, as in a `WeakMap`. */
function givesSameAnswer(snapshot: Snapshot, cached: Cached, isWhole: boolean, state: RequestState): boolean {
  const textOf = ([answer, result]: Cached): string | undefined =>
    JSON.stringify(trialOf(asResult(state.route.isTyped ? result : answer, state), state), (_, value) =>
      value instanceof Deferred ? '(a promise)' : value,
    );
  const restored = restore(snapshot, classesOf(state.route)) as Cached | undefined;
  const first = textOf(cached);
  if (restored === undefined || (first === undefined && !isWhole)) return false;
  // A getter may read the clock, so that not even the answer is the same as itself.
  return textOf(restored) === first || (isWhole && textOf(cached) !== first);
}

/** An object may be stored as its JSON if that hides nothing in any view, or if the route's type will hide it again. */
function jsonOf(object: object, { route, exchange }: RequestState): unknown {
  const { models } = exchange.api.state;
  const cls = classOf(object);
  const isDocumentWithType = cls !== undefined && ormOf(cls)?.hasDocuments && models.typeFor(cls) !== undefined;
  const dependsOnView = isDocumentWithType || objectsIn(object, models).some(({ model }) => model !== undefined);
  if (dependsOnView && !route.isTyped) throw new TypeError('Its JSON would show what its class hides.');
  return JSON.parse(JSON.stringify(object));
}

function notCached({ label }: Route): string {
  return (
    `${label} is not cached: its result has state that this store cannot keep, such as a #private field or an ORM's store, ` +
    'so a hit would differ from the first answer. Return plain rows with @Returns, or instances with public properties.'
  );
}
