// How the planning of a field is given up.

/** Why a field is left as it is, as the rest of a sentence. */
export class Obstacle extends Error {}
