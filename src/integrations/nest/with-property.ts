// An enhancer as one request sees it. Nest's own code reads its settings from the enhancer, which all requests share.

/** The methods of a subclass still get the enhancer itself, whose private members they may need. */
export function withProperty<Enhancer extends object>(enhancer: Enhancer, name: string, given: unknown): Enhancer {
  return new Proxy(enhancer, {
    get(target, key) {
      const value: unknown = key === name ? given : Reflect.get(target, key);
      return typeof value === 'function' && !Object.hasOwn(target, key) ? value.bind(target) : value;
    },
  });
}
