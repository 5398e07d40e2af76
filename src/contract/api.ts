// Finds the serializer and the types among the exports of a module, and plans them.
import type { CallOptions } from '../calls/options';
import { STATE, stateOf, type SerializerState } from '../calls/serializer-state';
import { isWireType } from '../converter/wire-type';
import { isMistake, OptionsError } from '../errors/errors';
import type { Root } from '../plan/plan';
import { serializer } from '../serializer';
import { isObject } from '../support/kinds';
import { isClass } from '../support/reflection';
import { FUNCTION, type Rules } from '../support/rules';
import { quote } from '../support/wording';
import { DIRECTIONS, sorted, type Side } from './contract';
import { loadModule } from './load';

/**
 * The module that defines an API: either its exports or the path of its file. The API consists of the decorated classes
 * that the module exports, and of exported types such as `t.generic(Page, User)`. An export named `serializer` supplies
 * the versions, default groups, naming and plugins.
 *
 * @example
 * import * as api from './api';
 * const modules: ApiModule[] = [api, { serializer, Order }, 'src/api.ts'];
 */
export type ApiModule = object | string;

/** The option that `contractOf`, `diffVersions` and `schemaDocument` share. */
export interface SkipOptions {
  /**
   * Called with a note about each export that is left out of requests or of responses, such as a class that can be
   * written but not read.
   */
  readonly onSkip?: ((message: string) => void) | undefined;
}

export const SKIP_RULES: Rules<SkipOptions> = { onSkip: FUNCTION };

/** The exports that one side of one view can plan, and the mistakes of the others. */
export interface Planned {
  readonly roots: ReadonlyMap<string, Root>;
  readonly mistakes: ReadonlyMap<string, Error>;
}

export type PlannedView = Readonly<Record<Side, Planned>>;

function findWorkshop(exports: Record<string, unknown>): SerializerState {
  const isSerializer = (value: unknown): boolean => isObject(value) && STATE in value && 'codec' in value;
  if (isSerializer(exports.serializer)) return stateOf(exports.serializer as object);
  if ('serializer' in exports) throw new OptionsError('The export "serializer" is not a Serializer of classwire.');
  const [only = serializer, another] = new Set(Object.values(exports).filter(isSerializer));
  if (another !== undefined) throw new OptionsError('The module exports several serializers. Name one "serializer".');
  return stateOf(only as object);
}

export class CheckedApi {
  readonly state: SerializerState;
  /** By the name of the export. */
  readonly types: Readonly<Record<string, unknown>>;

  constructor(module: ApiModule) {
    if (typeof module !== 'string' && Object(module) !== module) {
      throw new OptionsError(`Expected the exports of a module, or its path, not ${quote(module)}.`);
    }
    const loaded = typeof module === 'string' ? loadModule(module) : module;
    const exports: Record<string, unknown> = isClass(loaded) ? { default: loaded } : { ...loaded };
    this.state = findWorkshop(exports);
    // This lets the models catch up with classes that were decorated after the serializer was made.
    this.state.resolve(undefined);
    this.types = sorted(
      Object.entries(exports)
        .filter(([, value]) => (isClass(value) ? this.state.models.isDecorated(value) : isWireType(value)))
        .map(([name, type]) => [name === 'default' ? (type as { name: string }).name : name, type]),
    );
    if (Object.keys(this.types).length === 0) {
      throw new OptionsError(`${typeof module === 'string' ? module : 'The module'} exports no decorated class.`);
    }
  }

  /** With `versions` but no default one, the HTTP adapters refuse a request that names none. */
  get servesUnversioned(): boolean {
    return !this.state.versions?.length || this.state.options.version !== undefined;
  }

  /** A class need not work on both sides, nor in every view, so its mistakes are kept for the caller to judge. */
  plan(options: CallOptions): PlannedView {
    const settings = this.state.resolve(options);
    const planSide = (side: Side): Planned => {
      const [roots, mistakes] = [new Map<string, Root>(), new Map<string, Error>()];
      for (const [name, type] of Object.entries(this.types)) {
        if (isClass(type) && !this.state.models.isDecorated(type, DIRECTIONS[side])) continue;
        try {
          roots.set(name, settings[DIRECTIONS[side]].of(type));
        } catch (thrown) {
          if (!isMistake(thrown)) throw thrown;
          mistakes.set(name, thrown);
        }
      }
      return { roots, mistakes };
    };
    return { request: planSide('request'), response: planSide('response') };
  }
}

/** Throws the mistakes of an export that works in none of the views, and reports what `main` leaves out. */
export function judgeMistakes(main: PlannedView, others: readonly PlannedView[], { onSkip }: SkipOptions): void {
  const sides = [main, ...others].flatMap((view) => Object.values(view));
  const found = Object.entries(main).flatMap(([side, { mistakes }]) =>
    [...mistakes].map(([name, mistake]) => ({ side, name, mistake })),
  );
  const fatal = found.find(({ name }) => !sides.some(({ roots }) => roots.has(name)));
  if (fatal !== undefined) throw fatal.mistake;
  for (const { side, name, mistake } of found) onSkip?.(`${name} is left out of ${side}s. ${mistake.message}`);
}
