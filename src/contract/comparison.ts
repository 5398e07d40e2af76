// Collects the changes on one side of a view. The rule for what breaks a client is here.
import type { Change, ChangeLocation } from './change';
import type { Side, VersionContract } from './contract';

/** What a change does to the set of documents that a schema allows. */
export interface Effect {
  readonly narrows?: boolean;
  readonly widens?: boolean;
}

export const ALWAYS_BREAKS: Effect = { narrows: true, widens: true };

export class Comparison {
  private readonly found = new Map<string, Change>();
  private readonly compared = new Map<unknown, Set<unknown>>();

  constructor(
    readonly side: Side,
    readonly before: VersionContract,
    readonly after: VersionContract,
  ) {}

  get changes(): Change[] {
    return [...this.found.values()];
  }

  /** A client breaks if it may send less than before, or may receive more. */
  report(
    place: ChangeLocation,
    kind: Change['kind'],
    message: string,
    { narrows = false, widens = false }: Effect = {},
  ): void {
    const change = { side: this.side, ...place, kind, message, breaking: this.side === 'request' ? narrows : widens };
    this.found.set(JSON.stringify(change), change);
  }

  /** True only the first time that it is asked about a pair, so that recursive schemas come to an end. */
  isNew(before: unknown, after: unknown): boolean {
    const partners = this.compared.get(before) ?? new Set();
    if (partners.has(after)) return false;
    this.compared.set(before, partners.add(after));
    return true;
  }
}
