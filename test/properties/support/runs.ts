// The seed and the number of runs of a property: fixed and few in `npm test`, new and many in `npm run fuzz`.

const seed = Number(process.env.FUZZ_SEED ?? 20240620);
const factor = Number(process.env.FUZZ_FACTOR ?? 1);

/** Settings for `fc.assert`. `usual` is the number of runs in `npm test`. */
export const runs = (usual: number) => ({ seed, numRuns: Math.ceil(usual * factor), includeErrorInReport: true });
