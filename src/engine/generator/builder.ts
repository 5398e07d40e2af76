// Unrolls the builders of construct.ts: the end of a generated function that has each field's value in a variable.
import { FAILED } from '../../converter/run';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { isPartial } from '../../plan/traits';
import { isInheritedKey, setKey } from '../../support/kinds';
import {
  assign,
  builderFor,
  checkCreated,
  checkDefault,
  factoryNeeds,
  refuse,
  rejectConstruction,
  rejectStore,
  usesConstructor,
} from '../construct';
import { SKIPPED } from '../read-field';
import { type Code, join, js, NOTHING, variable } from './code';
import { unless } from './quick-test';

/** The list of the values, as the shared steps take it. */
export function valuesOf(fields: readonly FieldPlan[]): Code {
  const variables = fields.map((_, index) => variable(index));
  return js`[${join(variables, ', ')}]`;
}

/** The statements that return the result. They also use `input`, `run`, and `failures`, the run's count at the start. */
export function buildCode(plan: ClassPlan): Code {
  if (usesConstructor(plan)) return byConstructor(plan);
  if (!isPartial(plan)) return byFactory(plan);
  const { checks, fields } = plan;
  return js`
    ${checks ? js`if (!${checks}.onValues(${valuesOf(fields)}, input, run)) return ${FAILED};` : NOTHING}
    ${byProperty(fields)}
    return given;`;
}

function checkedInstance({ checks, fields }: ClassPlan): Code {
  return checks === undefined ? js`instance` : js`${checks}.onInstance(instance, ${valuesOf(fields)}, input, run)`;
}

function byConstructor(plan: ClassPlan): Code {
  const { fields, model, checks } = plan;
  const parameters = Array.from({ length: model.arity }, (_, position) => argument(fields, position));
  const refusal = checks === undefined ? js`${FAILED}` : js`${refuse}(${plan}, ${valuesOf(fields)}, input, run)`;
  return js`
    let instance;
    try {
      instance = new ${model.cls}(${join(parameters, ', ')});
    } catch (thrown) {
      return ${rejectConstruction}(${model}, thrown, run);
    }
    ${join(fields.map((field, index) => store(field, variable(index))))}
    return run.failures === failures ? ${checkedInstance(plan)} : ${refusal};`;
}

function byFactory(plan: ClassPlan): Code {
  const { fields, model } = plan;
  const missing = fields.flatMap((field, index) => (factoryNeeds(field) ? js`${variable(index)} === undefined` : []));
  return js`
    if (${join([js`false`, ...missing], ' || ')}) return ${builderFor(plan)}(${plan}, ${valuesOf(fields)}, input, run);
    ${byProperty(fields)}
    let instance;
    try {
      instance = ${model.settings.create}.call(${model.cls}, given, run.context);
    } catch (thrown) {
      return run.reject(thrown);
    }
    if (!(instance instanceof ${model.cls}) || instance.then !== undefined) {
      instance = ${checkCreated}(${model}, instance, run);
      if (instance === ${FAILED}) return instance;
    }
    return ${checkedInstance(plan)};`;
}

/** Makes `given`, which has the values that were sent. When all were, one literal beats a store for each. */
function byProperty(fields: readonly FieldPlan[]): Code {
  const entries = fields.map((field, index) => ({
    property: field.model.property,
    value: variable(index),
    test: isSent(field, variable(index)),
  }));
  const stores = entries.map(({ property, value, test }) =>
    isInheritedKey(property)
      ? js`if (${test}) ${setKey}(given, ${property}, ${value});`
      : js`if (${test}) given[${property}] = ${value};`,
  );
  const oneByOne = js`given = {}; ${join(stores)}`;
  if (entries.some(({ property }) => isInheritedKey(property))) return js`let given; ${oneByOne}`;
  const members = entries.map(({ property, value }) => js`${property}: ${value}`);
  return js`
    let given;
    if (${join([js`true`, ...entries.map(({ test }) => test)], ' && ')}) given = { ${join(members, ', ')} };
    else { ${oneByOne} }`;
}

/** Only a field that takes the general step can have been skipped. */
function isSent({ key }: FieldPlan, value: Code): Code {
  return key === undefined ? js`${value} !== undefined && ${value} !== ${SKIPPED}` : js`${value} !== undefined`;
}

function argument(fields: readonly FieldPlan[], position: number): Code {
  const index = fields.findIndex(({ model }) => model.parameter === position);
  if (index < 0) return js`undefined`;
  const value = variable(index);
  return fields[index].key === undefined ? js`${value} === ${SKIPPED} ? undefined : ${value}` : value;
}

/** A plain store can throw too, on a frozen instance. */
function store(field: FieldPlan, value: Code): Code {
  const { isPlain, member } = field.model;
  if (!field.model.isAssigned) return NOTHING;
  const general = js`${assign}(${field}, instance, ${value}, input, run);`;
  const set = isPlain
    ? js`try { instance[${member}] = ${value}; } catch (thrown) { ${rejectStore}(${field}, thrown, input, run); }`
    : general;
  if (field.presence !== 'required') return js`if (${isSent(field, value)}) { ${set} }`;
  const hasDefault = isPlain ? js`instance[${member}] !== undefined` : undefined;
  const check = unless(hasDefault, js`${checkDefault}(${field}, instance, run);`);
  return js`if (${isSent(field, value)}) { ${set} } else if (${value} === undefined) { ${check} }`;
}
