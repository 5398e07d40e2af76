// What bundles for browsers get in place of parse.ts, which needs Node's buffers. See scripts/build.mjs.

export function parseByPlan(): undefined {
  return undefined;
}
