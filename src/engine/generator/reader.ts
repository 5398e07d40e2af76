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
import { giveUp } from '../construct';
import { readField, readValue } from '../read-field';
import { buildCode, valuesOf } from './builder';
import { type Code, compile, join, js, listCopy, NOTHING, variable } from './code';
import { callee, quickTest, unless, withoutNull } from './quick-test';
import { isSparse } from './sparse';

export function generateReader(plan: ClassPlan): Reader {
  const { fields } = plan;
  const isLoaded = isSparse(fields);
  const values = valuesOf(fields);
  const keyCheck = js`${checkKeys}(${plan}, input, ${values}, run);`;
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
      ${needsKeyCheck(plan) ? unlessKeysAreKnown(plan, keyCheck) : NOTHING}
      if (run.failures !== failures) return ${giveUp}(${plan}, ${values}, input, run);
      ${buildCode(plan)}`,
  );
}

/** Where each field has one key, only another key can be an issue. Keys nearly always come in the order of the fields. */
function unlessKeysAreKnown({ fields, keys }: ClassPlan, check: Code): Code {
  if (fields.some(({ key }) => key === undefined)) return check;
  return js`
    let position = 0;
    for (const key in input) {
      if (key !== ${[...keys.keys()]}[position++] && !${keys}.has(key)) { ${check} break; }
    }`;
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
  const direct = js`${value} === undefined ? ${general} : ${callee(converter)}.deserialize(${value}, run)`;
  const convert = js`run.steps[level] = ${key}; ${value} = ${isScalar || field.emptyIsAbsent || field.nullMayBeAbsent ? general : direct};`;
  const mayBeAbsent = field.presence !== 'required' && field.implied === undefined;
  const tests = [quickTest(converter, value), mayBeAbsent ? js`${value} === undefined` : undefined].filter(
    (test) => test !== undefined,
  );
  const load = isLoaded ? NOTHING : js`let ${value} = input[${key}];`;
  return js`${load} ${unless(tests.length === 0 ? undefined : join(tests, ' || '), convert)}`;
}

export function generateListReader(list: Converter, item: Converter): Converter['deserialize'] {
  // A list that classwire parsed is nobody else's, so it is copied only once an item has to change.
  const convert = js`
    if (items === input) items = ${listCopy(js`input`)};
    run.steps[level] = index;
    items[index] = ${callee(item)}.deserialize(item, run);`;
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
