// Times candidates side by side. Speed drifts from one second to the next, so candidates take short turns in a
// shuffled order, and are compared only within a round.
import { createRandom } from './random.mjs';
import { median } from './statistics.mjs';

/** Holds the latest result, so that no call can be optimized away. */
export const sink = { value: undefined };

/** A candidate whose single call outlasts a turn sits out some rounds, but never plays fewer than this. */
const fewestTurns = 5;

/** Returns the milliseconds per call of `calls` calls, going round the inputs from `first`. */
function takeTurn({ run, inputs }, calls, first) {
  let index = first % inputs.length;
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    sink.value = run(inputs[index]);
    if (++index === inputs.length) index = 0;
  }
  return (performance.now() - start) / calls;
}

async function takeAsyncTurn({ run, inputs }, calls, first) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) sink.value = await run(inputs[(first + call) % inputs.length]);
  return (performance.now() - start) / calls;
}

const turnOf = (candidate) => (candidate.async ? takeAsyncTurn : takeTurn);

/** Runs a candidate until it is optimized, and works out how many calls fill a turn. */
async function warmUp(candidate, { rounds, turnMs, warmUpMs }) {
  const deadline = performance.now() + warmUpMs;
  let calls = 1;
  let callMs;
  for (let turn = 0; turn === 0 || performance.now() < deadline; turn++) {
    callMs = await turnOf(candidate)(candidate, calls, turn * calls);
    calls = Math.max(1, Math.min(calls * 4, Math.round(turnMs / callMs)));
  }
  const { length } = candidate.inputs;
  return {
    calls: calls > length ? calls - (calls % length) : calls,
    every: Math.max(1, Math.min(Math.floor(callMs / turnMs / 2), Math.floor(rounds / fewestTurns))),
  };
}

/**
 * Measures candidates of the form `{ name, run, inputs, async? }`. `run` is called with each of `inputs` in turn, and
 * awaited if `async` is set. Resolves to each name's milliseconds per call by round, for `medianTime` and `medianRatio`.
 */
export async function measure(candidates, { rounds = 21, turnMs = 10, warmUpMs = 100 } = {}) {
  // Two passes, so that the optimizer's background thread has time to finish what the first one gave it.
  for (const candidate of candidates) await warmUp(candidate, { rounds, turnMs, warmUpMs: warmUpMs / 2 });
  const players = [];
  for (const candidate of candidates) {
    players.push({ candidate, ...(await warmUp(candidate, { rounds, turnMs, warmUpMs: warmUpMs / 2 })) });
  }

  const random = createRandom('order of turns');
  const times = Object.fromEntries(candidates.map(({ name }) => [name, Array(rounds).fill(null)]));
  for (let round = 0; round < rounds; round++) {
    for (const { candidate, calls, every } of random.shuffle(players)) {
      if (round % every === 0) times[candidate.name][round] = await turnOf(candidate)(candidate, calls, round * calls);
    }
  }
  return times;
}

export const medianTime = (times) => median(times.filter((time) => time !== null));

/** The median of `times / baseline`, over the rounds that both played. */
export const medianRatio = (times, baseline) =>
  median(times.flatMap((time, round) => (time === null || baseline[round] === null ? [] : time / baseline[round])));
