// Nest's own schemas, and the classes that they describe.
import type { JsonSchema } from '../../converter/converter';
import { getKey } from '../../support/kinds';
import { isClass, type Class } from '../../support/reflection';
import { nameIn, PREFIX, type Schemas } from './openapi-refs';
import { swagger } from './peers';
import type { Route } from './routes';
import { swaggerPropertiesOf } from './swagger-properties';

const EXTRA_MODELS = 'swagger/apiExtraModels';

/** The reference by which Nest refers to a class. `@ApiSchema` may have given it another name. */
export const nestRefOf = (cls: Class): string => swagger()!.getSchemaPath(cls as never);

/** The classes that a route names, to classwire or to Swagger. Swagger adds those of its compiler plugin as it scans. */
export function classesNamedBy(route: Route): unknown[] {
  const named = [route.controller, route.controller.prototype[route.name]].flatMap((holder) => {
    const read = (key: string): unknown[] => Object.values(Reflect.getMetadata(key, holder) ?? []);
    const described = [...read('swagger/apiResponse'), ...read('swagger/apiParameters')] as { type?: unknown }[];
    return [...read(EXTRA_MODELS), ...described.map(({ type }) => type)];
  });
  return [...named, route.output.type, ...route.inputs.map(({ type }) => type)];
}

export class NestModels {
  private readonly classes = new Map<string, Set<Class>>();

  /**
   * @param schemas Those of Nest's document. They gain those that `describe` gives.
   * @param describe Has Nest describe one class, and those that it leads to.
   */
  constructor(
    readonly schemas: Schemas,
    named: readonly unknown[],
    private readonly describe: (cls: Class) => Schemas,
  ) {
    named.forEach((each) => this.learn(each));
  }

  schemaAt(ref: string): JsonSchema | undefined {
    return ref.startsWith(PREFIX) ? (getKey(this.schemas, nameIn(ref)) as JsonSchema | undefined) : undefined;
  }

  /** Undefined if several classes have that name. */
  classAt(ref: string): Class | undefined {
    const [cls, other] = this.classes.get(ref) ?? [];
    return other === undefined ? cls : undefined;
  }

  /** Nest's document lacks a class that only `@Returns` or `@Type` names, and all but one of those with one name. */
  schemaOf(cls: Class): JsonSchema | undefined {
    this.learn(cls);
    const ref = nestRefOf(cls);
    if (this.classAt(ref) === cls && this.schemaAt(ref) !== undefined) return this.schemaAt(ref);
    if (!('_OPENAPI_METADATA_FACTORY' in cls) && swaggerPropertiesOf(cls).length === 0) return undefined;
    const described = this.describe(cls);
    for (const [name, schema] of Object.entries(described)) this.schemas[name] ??= schema;
    this.learnPropertiesOf(cls);
    return described[nameIn(ref)];
  }

  private learn(named: unknown): void {
    // Swagger knows a thunk by its name.
    const [cls] = [typeof named === 'function' && named.name === 'type' ? named() : named].flat(Infinity);
    if (!isClass(cls)) return;
    const namesakes = this.classes.get(nestRefOf(cls)) ?? new Set();
    if (namesakes.has(cls)) return;
    this.classes.set(nestRefOf(cls), namesakes.add(cls));
    this.learnPropertiesOf(cls);
  }

  private learnPropertiesOf(cls: Class): void {
    const extras: unknown[] = Reflect.getMetadata(EXTRA_MODELS, cls) ?? [];
    [...extras, ...swaggerPropertiesOf(cls).map((property) => property.classOf())].forEach((each) => this.learn(each));
  }
}
