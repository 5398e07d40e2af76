// How a member is read, by its `@Type`, its `@Transform` and its declaration.
import { around, type Converter, type TypeContext } from '../../converter/converter';
import { defineType, type WireType } from '../../converter/wire-type';
import type { FieldSettings } from '../../decorators/settings';
import { nativeName, type Class } from '../../support/reflection';
import { classOr, isCollection, namesClass, saysNothing } from '../shared/plugins/declared-type';
import {
  believed,
  contradicts,
  demandedOr,
  demandedType,
  demandsIn,
  enclosing,
  namesType,
  NO_DEMANDS,
  refusesObjects,
  type Demands,
} from '../shared/plugins/demands';
import { fieldlessType } from '../shared/plugins/fieldless';
import { anythingBuilt, orBuilt } from './built-values';
import { discriminatedInput } from './discriminator';
import type { Decorations } from './metadata';
import { choosing, isChosenPerValue, namedClassOf } from './named-type';

/** @param declared What the other decorators say of the member. */
export function inputTypeOf(decorations: Decorations, emitted: Class | undefined, declared: FieldSettings): WireType {
  const { type } = decorations;
  const demands = demandsIn(declared);
  const demanded = typeUnder(demands, decorations, emitted);
  if (type === undefined || !demands.isConditional || isChosenPerValue(type)) return demanded;
  const isOverruled = contradicts(demands, emitted) || (namesClass(namedClassOf(type)) && refusesObjects(demands));
  if (!isOverruled) return demanded;
  return demandedOr(demanded, typeUnder({ ...demands, ...NO_DEMANDS }, decorations, emitted), demands);
}

function typeUnder(demands: Demands, { type, transforms }: Decorations, emitted: Class | undefined): WireType {
  const isTransformed = transforms.length > 0;
  const kept = (plain: WireType): WireType => (isTransformed ? orBuilt(plain, demands) : plain);
  const enclose = (item: WireType): WireType => kept(enclosing(kept(item), emitted, demands));
  const anything = isTransformed && !demands.isNested ? anythingBuilt : kept(fieldlessType(demands));

  /** For a member whose items have no class. */
  function general(collection: Class | undefined): WireType {
    if (namesType(demands) || collection !== undefined)
      return kept(demandedType(demands, collection ?? emitted, anything));
    return kept(classOr(believed(emitted, demands), anything));
  }

  if (type === undefined) return general(undefined);
  if (isChosenPerValue(type)) {
    const plan = (typeContext: TypeContext): Converter =>
      choosing(typeContext.convert(anything), (cls) => typeContext.convert(enclose(foundLate(cls, demands))));
    return defineType({ name: 'Unknown', plan });
  }
  if (type.options?.discriminator !== undefined) return enclose(discriminatedInput(type, demands));
  const cls = namedClassOf(type);
  if (namesClass(cls) && !refusesObjects(demands)) return enclose(classOr(cls, fieldlessType(demands, cls)));
  // A scalar was converted before the transform, which is free to make something else of it.
  if (namesClass(cls) || namesNoItem(cls) || isTransformed) return general(builtCollectionOf(cls, emitted));
  return enclose(convertingType(cls));
}

/** Whether `@Type` says no more than `Object`, or names the collection in place of its items. */
function namesNoItem(cls: Class): boolean {
  return saysNothing(cls) || isCollection(cls);
}

/** Under any `@Type`, class-transformer builds the set or map that is declared. It builds a map that is named, too. */
function builtCollectionOf(named: Class, emitted: Class | undefined): Class | undefined {
  if (saysNothing(emitted)) return nativeName(named) === 'Map' ? named : undefined;
  return ['Set', 'Map'].includes(nativeName(emitted!) ?? '') ? emitted : undefined;
}

/** `@Type(() => Number)` takes `"42"`, and `@Type(() => Date)` a number of milliseconds. */
function convertingType(cls: Class): WireType {
  return defineType({
    name: cls.name,
    plan(typeContext) {
      const converter = typeContext.coercing().convertClass(cls);
      const prepare = (input: unknown): unknown => {
        if (cls.name === 'Date' && typeof input === 'number') return new Date(input);
        return cls.name === 'String' && typeof input === 'boolean' ? String(input) : input;
      };
      return around(converter, { deserialize: (input, run) => converter.deserialize(prepare(input), run) });
    },
  });
}

/** A class that is met only once a value is read, and must be checked then. */
function foundLate(cls: Class, demands: Demands): WireType {
  if (nativeName(cls) !== undefined) return namesNoItem(cls) ? fieldlessType(demands) : convertingType(cls);
  return defineType({
    name: cls.name,
    plan: (typeContext) => typeContext.convertFound(cls) ?? typeContext.convert(fieldlessType(demands, cls)),
  });
}
