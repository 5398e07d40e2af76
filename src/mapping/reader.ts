// Turns the data of a mapping file into what `defineModel` takes, and notes every mistake with its place.
import { ACCESSOR_RULES, GROUP_RULES, NAME_RULES, WIRE_NAME } from '../decorators/argument-rules';
import { DefinitionError } from '../errors/errors';
import { isDate, isObject, mapValues, type PlainObject } from '../support/kinds';
import type { Class } from '../support/reflection';
import { ANYTHING, OBJECT, type Rule, TEXT, validateOptions } from '../support/rules';
import { quote } from '../support/wording';
import { parseVersion, VERSION_FORMS } from '../text/version';
import { type ModelDefinition, problemsOfDefinition } from './define-model';
import { classNamed, type NamedValues, typeSpelt } from './types';

/** The settings that hold functions, which no file can. */
const CODE_IN_CLASS = ['create', 'exclude', 'expose', 'migrations'];
const CODE_IN_FIELD = ['transform', 'expose'];

const DISCRIMINATOR_RULES = { key: TEXT, classes: OBJECT, fallback: ANYTHING };
const BOUNDS = ['since', 'until'] as const;

export class MappingReader {
  readonly problems: string[] = [];

  constructor(private readonly names: NamedValues) {}

  classAt(place: string, name: unknown): Class | undefined {
    return this.attempt(place, () => classNamed(name, this.names));
  }

  /** What has been reported is left out of the definition, so that `defineModel`'s own checks do not repeat it. */
  model(name: string, given: unknown): ModelDefinition {
    if (!isObject(given)) {
      this.report(name, `Expected the settings of a class, such as "fields", not ${quote(given)}.`);
      return {};
    }
    const model = this.withoutCode(name, given, CODE_IN_CLASS);
    const { fields, discriminator } = model;
    if (isObject(fields)) model.fields = mapValues(fields, (field, key) => this.field(`${name}.${key}`, field));
    if (isObject(discriminator)) model.discriminator = this.discriminator(`${name}.discriminator`, discriminator);
    this.problems.push(...problemsOfDefinition(name, model));
    return model;
  }

  /** A field may be just its type, or nothing at all. */
  private field(place: string, given: unknown): PlainObject {
    if (given === null) return {};
    const settings = isObject(given) ? given : { type: given };
    const isCondition = isObject(settings.exclude);
    const field = this.withoutCode(place, settings, isCondition ? [...CODE_IN_FIELD, 'exclude'] : CODE_IN_FIELD);
    const { type, groups, accessor, names } = field;
    if (type !== undefined) {
      const ref = this.attempt(`${place}.type`, () => typeSpelt(type, this.names));
      field.type = () => ref;
    }
    if (isObject(groups)) this.check(`${place}.groups`, groups, GROUP_RULES);
    if (isObject(accessor)) this.check(`${place}.accessor`, accessor, ACCESSOR_RULES);
    if (Array.isArray(names)) names.forEach((each, index) => this.checkName(`${place}.names[${index}]`, each));
    return this.withGoodVersions(place, field);
  }

  private checkName(place: string, given: unknown): void {
    const settings = isObject(given) ? this.withGoodVersions(place, given) : given;
    this.check(place, settings, { ...NAME_RULES, name: WIRE_NAME }, ['name']);
  }

  private discriminator(place: string, given: PlainObject): PlainObject | undefined {
    const isWellFormed = this.check(place, given, DISCRIMINATOR_RULES, ['key']);
    const classes = isObject(given.classes)
      ? mapValues(given.classes, (name, tag) => this.classAt(`${place}.classes.${tag}`, name))
      : undefined;
    const fallback = given.fallback === undefined ? undefined : this.classAt(`${place}.fallback`, given.fallback);
    if (!isWellFormed) return undefined;
    return { key: given.key, classes: classes && (() => classes), fallback: fallback && (() => fallback) };
  }

  private withGoodVersions(place: string, settings: PlainObject): PlainObject {
    const kept = { ...settings };
    for (const bound of BOUNDS) {
      const problem = problemOfVersion(settings[bound], bound);
      if (problem === undefined) continue;
      this.report(`${place}.${bound}`, problem);
      delete kept[bound];
    }
    return kept;
  }

  private withoutCode(place: string, settings: PlainObject, code: readonly string[]): PlainObject {
    const kept = { ...settings };
    for (const name of code.filter((each) => settings[each] !== undefined)) {
      this.report(place, `${quote(name)} needs a function here, which a file cannot hold. Give it to defineModel().`);
      delete kept[name];
    }
    return kept;
  }

  private check(place: string, settings: unknown, rules: Record<string, Rule>, required?: string[]): boolean {
    const problems = validateOptions(settings, rules, required);
    this.report(place, ...problems);
    return problems.length === 0;
  }

  private attempt<Made>(place: string, make: () => Made): Made | undefined {
    try {
      return make();
    } catch (thrown) {
      if (!(thrown instanceof DefinitionError)) throw thrown;
      this.report(place, ...thrown.problems);
      return undefined;
    }
  }

  private report(place: string, ...problems: string[]): void {
    this.problems.push(...problems.map((problem) => `${place}: ${problem}`));
  }
}

/** A YAML parser makes a number of 1.10, and some make a `Date` of 2024-06-20. */
function problemOfVersion(version: unknown, bound: (typeof BOUNDS)[number]): string | undefined {
  if (isDate(version)) return "This version was read as a date. Quote it, as in '2024-06-20'.";
  if (typeof version !== 'string' && typeof version !== 'number') return undefined;
  if (parseVersion(version, bound) !== undefined) return undefined;
  return typeof version === 'number'
    ? `This version was read as the number ${version}, and as numbers 1.10 and 1.1 are the same. Quote it, as in '1.10'.`
    : `${quote(version)} is not a version. Use ${VERSION_FORMS}.`;
}
