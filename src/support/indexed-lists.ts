/** The lists that a query sent as `a[0]=…&a[1]=…`. Only a type can tell whether a map with those keys was meant. */
export const indexedLists = /* @__PURE__ */ new WeakSet<unknown[]>();
