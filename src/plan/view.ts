// The options that decide what a plan holds.
import type { Direction } from '../converter/converter';
import type { RepeatPolicy } from '../converter/repeats';
import type { Naming } from '../text/naming';
import type { Version } from '../text/version';
import type { GroupScope } from './groups';

export interface View extends RepeatPolicy {
  readonly direction: Direction;
  readonly version: Version | undefined;
  readonly groups: GroupScope;
  readonly naming: Naming | undefined;
  readonly unknownKeys: 'ignore' | 'reject';
  readonly missingKeys: 'ignore' | 'reject';
  readonly nullAsAbsent: boolean;
  readonly coerce: boolean;
  readonly partial: boolean;
  readonly nulls: 'keep' | 'omit';

  readonly requireTypes: boolean;
  /** Whether the format needs to know which plan wrote each object, and what each was made from. */
  readonly isTraced: boolean;
}

/** Options that do not affect a direction are left at their defaults, so that it shares its plans. */
export function viewOf(direction: Direction, options: Partial<View> & Pick<View, 'groups'>): View {
  const input: Partial<View> = direction === 'deserialize' ? options : {};
  const output: Partial<View> = direction === 'serialize' ? options : {};
  return {
    direction,
    version: options.version,
    groups: options.groups,
    naming: options.naming,
    coerce: options.coerce ?? false,
    cycles: options.cycles ?? 'error',
    unknownKeys: input.unknownKeys ?? 'ignore',
    missingKeys: input.missingKeys ?? 'reject',
    nullAsAbsent: input.nullAsAbsent ?? false,
    partial: input.partial ?? false,
    nulls: output.nulls ?? 'keep',
    requireTypes: output.requireTypes ?? false,
    isTraced: options.isTraced ?? false,
  };
}

/** The part of a view that every type is told. */
export class ViewContext implements RepeatPolicy {
  readonly direction: Direction;
  readonly cycles: View['cycles'];
  readonly requireTypes: boolean;

  constructor(view: View) {
    ({ direction: this.direction, cycles: this.cycles, requireTypes: this.requireTypes } = view);
  }
}
