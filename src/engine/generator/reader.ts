// Unrolls `readObject` into one function for each class, and `readItems` into one for each list. For
//
//   class User { constructor(@Field() readonly id: number) {} }
//
// the heart of the function is:
//
//   let v0 = input["id"];
//   if (!Number.isFinite(v0)) { run.steps[level] = "id"; v0 = readValue(field, v0, run); }
//   instance = new User(v0);
//
// A value that fails its cheap test takes the interpreter's own step, so no rule is written here.
import type { Converter, Reader } from '../../converter/converter';
import { FAILED } from '../../converter/run';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { isObject } from '../../support/kinds';
import { checkKeys, needsKeyCheck } from '../check-keys';
import { assign, checkDefault, giveUp, refuse, rejectConstruction, rejectStore } from '../construct';
import { readField, readValue, SKIPPED } from '../read-field';
import { type Code, compile, join, js, listCopy, NOTHING, variable } from './code';
import { quickTest, unless, withoutNull } from './quick-test';
import { isSparse } from './sparse';

export function generateReader(plan: ClassPlan): Reader {
  const { fields, model } = plan;
  const isLoaded = isSparse(fields);
  const values = js`[${join(
    fields.map((_, index) => variable(index)),
    ', ',
  )}]`;
  const parameters = Array.from({ length: model.arity }, (_, position) => argument(fields, position));
  const result =
    plan.checks === undefined ? js`instance` : js`${plan.checks}.onInstance(instance, ${values}, input, run)`;
  const refusal = plan.checks === undefined ? js`${FAILED}` : js`${refuse}(${plan}, ${values}, input, run)`;
  return compile(
    `deserialize${plan.name}`,
    js`input, run`,
    js`
      const isLiteral = ${isLoaded ? js`input != null && Object.getPrototypeOf(input) === Object.prototype` : js`input?.constructor === Object`};
      if (!isLiteral && !${isObject}(input)) return run.mismatch("an object", input);
      const failures = run.failures;
      const level = run.enter();
      ${isLoaded ? loadSentKeys(fields) : NOTHING}
      ${join(fields.map((field, index) => readCode(field, variable(index), isLoaded)))}
      run.leave(level);
      ${needsKeyCheck(plan) ? js`${checkKeys}(${plan}, input, ${values}, run);` : NOTHING}
      if (run.failures !== failures) return ${giveUp}(${plan}, ${values}, input, run);
      let instance;
      try {
        instance = new ${model.cls}(${join(parameters, ', ')});
      } catch (thrown) {
        return ${rejectConstruction}(${model}, thrown, run);
      }
      ${join(fields.map((field, index) => store(field, variable(index))))}
      return run.failures === failures ? ${result} : ${refusal};`,
  );
}

/** Goes through the keys that were sent, instead of asking for each. An instance may have getters, so it is asked. */
function loadSentKeys(fields: readonly FieldPlan[]): Code {
  const keyed = fields.flatMap(({ key }, index) => (key === undefined ? [] : [{ key, value: variable(index) }]));
  return js`
    ${join(keyed.map(({ value }) => js`let ${value};`))}
    if (isLiteral) {
      for (const key in input) switch (key) {
        ${join(keyed.map(({ key, value }) => js`case ${key}: ${value} = input[key]; break;`))}
      }
    } else {
      ${join(keyed.map(({ key, value }) => js`${value} = input[${key}];`))}
    }`;
}

function readCode(field: FieldPlan, value: Code, isLoaded: boolean): Code {
  const { key, converter } = field;
  if (key === undefined) return js`const ${value} = ${readField}(${field}, input, run, level);`;
  const general = js`${readValue}(${field}, ${value}, run)`;
  const isScalar = quickTest(withoutNull(converter), value) !== undefined;
  // A call that is written here has one target, where the one in the shared step has many.
  const direct = js`${value} === undefined ? ${general} : ${withoutNull(converter)}.deserialize(${value}, run)`;
  const convert = js`run.steps[level] = ${key}; ${value} = ${isScalar || field.emptyIsAbsent || field.nullMayBeAbsent ? general : direct};`;
  const mayBeAbsent = field.presence !== 'required' && field.implied === undefined;
  const tests = [quickTest(converter, value), mayBeAbsent ? js`${value} === undefined` : undefined].filter(
    (test) => test !== undefined,
  );
  const load = isLoaded ? NOTHING : js`let ${value} = input[${key}];`;
  return js`${load} ${unless(tests.length === 0 ? undefined : join(tests, ' || '), convert)}`;
}

/** Only a field that takes the general step can have been skipped. */
function isSent({ key }: FieldPlan, value: Code): Code {
  return key === undefined ? js`${value} !== undefined && ${value} !== ${SKIPPED}` : js`${value} !== undefined`;
}

function argument(fields: readonly FieldPlan[], position: number): Code {
  const index = fields.findIndex(({ parameter }) => parameter === position);
  if (index < 0) return js`undefined`;
  const value = variable(index);
  return fields[index].key === undefined ? js`${value} === ${SKIPPED} ? undefined : ${value}` : value;
}

/** A plain store can throw too, on a frozen instance. */
function store(field: FieldPlan, value: Code): Code {
  const { isPlain, member } = field.model;
  if (!field.isAssigned) return NOTHING;
  const general = js`${assign}(${field}, instance, ${value}, input, run);`;
  const set = isPlain
    ? js`try { instance[${member}] = ${value}; } catch (thrown) { ${rejectStore}(${field}, thrown, input, run); }`
    : general;
  if (field.presence !== 'required') return js`if (${isSent(field, value)}) { ${set} }`;
  const hasDefault = isPlain ? js`instance[${member}] !== undefined` : undefined;
  const check = unless(hasDefault, js`${checkDefault}(${field}, instance, run);`);
  return js`if (${isSent(field, value)}) { ${set} } else if (${value} === undefined) { ${check} }`;
}

export function generateListReader(list: Converter, item: Converter): Converter['deserialize'] {
  // A list that classwire parsed is nobody else's, so it is copied only once an item has to change.
  const convert = js`
    if (items === input) items = ${listCopy(js`input`)};
    run.steps[level] = index;
    items[index] = ${withoutNull(item)}.deserialize(item, run);`;
  return compile(
    'deserializeList',
    js`input, run`,
    js`
      if (!Array.isArray(input)) return ${list}.deserialize(input, run);
      const failures = run.failures;
      const level = run.enter();
      let items = run.parsed ? input : ${listCopy(js`input`)};
      for (let index = 0; index < items.length; index++) {
        const item = items[index];
        ${unless(quickTest(item, js`item`), convert)}
      }
      run.leave(level);
      return run.failures === failures ? items : ${FAILED};`,
  );
}
