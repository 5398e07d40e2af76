// Has Swagger scan the routes of one version, so that each operation tells which route it came from.
import type { ServedRoute } from './route-table';

/** On an operation: the place of its route in the list of wanted ones. */
export const MARK = 'x-classwire-route';

const EXTENSIONS = 'swagger/apiExtension';
const EXCLUDED_CONTROLLER = 'swagger/apiExcludeController';
const EXCLUDED_ENDPOINT = 'swagger/apiExcludeEndpoint';

type Undo = () => unknown;

function setMetadata(key: string, value: unknown, holder: object): Undo {
  const earlier: unknown = Reflect.getOwnMetadata(key, holder);
  Reflect.defineMetadata(key, value, holder);
  return () =>
    earlier === undefined ? Reflect.deleteMetadata(key, holder) : Reflect.defineMetadata(key, earlier, holder);
}

/** Controllers that inherit one handler need a mark each. So each gets a function that inherits its metadata. */
function overrideHandler(prototype: object, name: string, handler: object): Undo {
  const earlier = Object.getOwnPropertyDescriptor(prototype, name);
  const value = Object.defineProperty(() => undefined, 'name', { value: (handler as { name: string }).name });
  Object.defineProperty(prototype, name, { value: Object.setPrototypeOf(value, handler), configurable: true });
  return () => (earlier ? Object.defineProperty(prototype, name, earlier) : Reflect.deleteProperty(prototype, name));
}

/**
 * For as long as Swagger scans, marks each wanted route and hides the others: under versioning by header, they would
 * overwrite the wanted ones.
 */
export function withMarks<Result>(
  all: readonly ServedRoute[],
  wanted: readonly ServedRoute[],
  scan: () => Result,
): Result {
  // What a handler or a controller says itself is read first, since it may inherit from one that is then marked.
  const plans = all.map((served) => {
    const { controller, handler } = served.route;
    const isListed = wanted.some(({ route }) => route.controller === controller);
    return {
      route: served.route,
      isShared: all.some((other) => other !== served && other.route.handler === handler),
      extensions: { ...Reflect.getMetadata(EXTENSIONS, handler), [MARK]: wanted.indexOf(served) },
      hidesRoute: wanted.includes(served)
        ? (Reflect.getMetadata(EXCLUDED_ENDPOINT, handler) ?? { disable: false })
        : { disable: true },
      hidesController: isListed ? (Reflect.getMetadata(EXCLUDED_CONTROLLER, controller) ?? [false]) : [true],
    };
  });
  const undos: Undo[] = [];
  try {
    for (const { route, isShared, extensions, hidesRoute, hidesController } of plans) {
      const { controller, name, handler } = route;
      if (isShared) undos.push(overrideHandler(controller.prototype, name, handler));
      const holder: object = controller.prototype[name];
      undos.push(setMetadata(EXTENSIONS, extensions, holder), setMetadata(EXCLUDED_ENDPOINT, hidesRoute, holder));
      undos.push(setMetadata(EXCLUDED_CONTROLLER, hidesController, controller));
    }
    return scan();
  } finally {
    undos.reverse().forEach((undo) => undo());
  }
}
