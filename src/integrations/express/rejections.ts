// Express 4 ignores what a handler returns, so one bad body would end the process with an unhandled rejection:
//
//   app.post('/users', async (req, res) => res.serialize(await req.deserialize(User)));
//
// This passes a rejection to `next`, as Express 5 does, for the requests that have come through the middleware alone.
// Express has no hook for it, so the three methods by which its router calls the application are wrapped.
import type { NextFunction } from 'express';

type Callback = (...given: unknown[]) => unknown;

interface Layer {
  readonly handle: Callback;
}

/** What Express 4 and 5 keep of an application's middleware. Only 4 has `params` to look at. */
export interface Router {
  readonly stack: readonly Layer[];
  readonly params: Readonly<Record<string, readonly Callback[]>>;
}

const watchedRequests = /* @__PURE__ */ new WeakSet<object>();
const wrappedRouters = /* @__PURE__ */ new WeakSet<object>();

export function forwardRejections(request: object, router: Router): void {
  watchedRequests.add(request);
  const routers: object = Object.getPrototypeOf(router);
  if (wrappedRouters.has(routers)) return;
  wrappedRouters.add(routers);

  const layers: object = Object.getPrototypeOf(router.stack[0]);
  substitute<Layer>(layers, 'handle_request', 0, 'handle', (handle) => forwarding(handle, 2));
  substitute<Layer>(layers, 'handle_error', 1, 'handle', (handle) => forwarding(handle, 3));
  substitute<Router, 'params'>(routers, 'process_params', 2, 'params', (params) =>
    Object.fromEntries(Object.entries(params).map(([name, all]) => [name, all.map((each) => forwarding(each, 2))])),
  );
}

/** Has a method see another value for one property of `this`, when its argument at `requestAt` is a watched request. */
function substitute<Owner extends object, Key extends keyof Owner = keyof Owner>(
  prototype: object,
  method: string,
  requestAt: number,
  property: Key,
  replace: (value: Owner[Key]) => Owner[Key],
): void {
  const original: Callback = Reflect.get(prototype, method);
  Reflect.set(prototype, method, function (this: Owner, ...given: unknown[]): unknown {
    if (!watchedRequests.has(given[requestAt] as object)) return original.apply(this, given);
    return original.apply(Object.create(this, { [property]: { value: replace(this[property]) } }), given);
  });
}

function forwarding(callback: Callback, nextAt: number): Callback {
  function wrapper(...given: unknown[]): void {
    const next = given[nextAt] as NextFunction;
    // express-async-errors passes a rejection on too, and still returns the promise.
    let passedOn: unknown;
    given[nextAt] = (error?: unknown) => next((passedOn = error));
    const result = callback(...given) as Partial<PromiseLike<unknown>> | undefined;
    if (typeof result?.then !== 'function') return;
    result.then(undefined, (error) => {
      if (!error || error !== passedOn) next(error || new Error('Rejected promise'));
    });
  }
  // Express tells an error handler by its number of parameters.
  return Object.defineProperty(wrapper, 'length', { value: callback.length });
}
