// Unrolls the interpreter's writing into one function for each class and list.
import type { Converter, Writer } from '../../converter/converter';
import type { Writing } from '../../converter/run';
import { mayBeLeftOut } from '../../plan/field-plan';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { asNested } from '../../plan/traits';
import type { PlainObject } from '../../support/kinds';
import { lacksItems } from '../../types/list';
import type { ClassConverter } from '../link';
import { mayContainItself, putField, writeField, writeValue } from '../write-field';
import { type Code, compile, join, js, listCopy, NOTHING, variable } from './code';
import { callee, quickTest, unless } from './quick-test';
import { isSparse } from './sparse';

export function generateWriter(plan: ClassPlan): Writer {
  const { fields } = plan;
  const exact = assemble(fields);
  // Objects that all have the same keys are far cheaper to make and to print.
  const hasGaps = fields.every(({ key }) => key !== undefined) && fields.some(mayBeLeftOut);
  const object = hasGaps ? js`if (run.allowsGaps) object = ${literalOf(fields)}; else { ${exact} }` : exact;
  return compile(
    `serialize${plan.name}`,
    js`source, run`,
    withinInstance(plan, js`${join(fields.map(writeCode))} ${object}`, js`let object;`, js`return object;`),
  );
}

function literalOf(fields: readonly FieldPlan[]): Code {
  const members = fields.map(({ key }, index) => js`${key}: ${variable(index)}`);
  return js`{ ${join(members, ', ')} }`;
}

/** Makes `object`. The leading fields that are nearly always there go in one literal, which beats a store for each. */
function assemble(fields: readonly FieldPlan[]): Code {
  const end = fields.findIndex((field) => field.key === undefined || mayBeLeftOut(field));
  const usual = end < 0 ? fields : fields.slice(0, end);
  const values = usual.map((_, index) => variable(index));
  const allThere = join([js`true`, ...values.map((value) => js`${value} !== undefined`)], ' && ');
  const byVariable = isSparse(fields);
  const stores = fields.slice(usual.length).map((field, offset) => store(field, usual.length + offset, byVariable));
  return js`
    object = ${allThere} ? ${literalOf(usual)} : ${gather}(${usual}, [${join(values, ', ')}], run);
    ${join(stores)}`;
}

function store(field: FieldPlan, index: number, byVariable: boolean): Code {
  const value = variable(index);
  if (field.key !== undefined && !byVariable) return js`if (${value} !== undefined) object[${field.key}] = ${value};`;
  return js`if (${value} !== undefined) { at = ${index}; ${putField}(${field}, object, ${value}, run); }`;
}

/** Frames the statements that write an instance's fields. They keep in `at` the index of the field they are at. */
export function withinInstance(plan: ClassPlan, statements: Code, before: Code, after: Code): Code {
  const isWatched = mayContainItself(plan);
  return js`
    ${isWatched ? js`run.hold(source, ${asNested(plan)});` : NOTHING}
    const level = run.enter();
    let at = 0, cls;
    ${before}
    try {
      ${statements}
    } catch (thrown) {
      throw run.through(thrown, level, ${plan.fields}[at].path);
    }
    run.leave(level);
    ${isWatched ? js`run.release();` : NOTHING}
    ${after}`;
}

function gather(fields: readonly FieldPlan[], values: readonly unknown[], run: Writing): PlainObject {
  const object = {};
  fields.forEach((field, index) => values[index] !== undefined && putField(field, object, values[index], run));
  return object;
}

/** The expression for the value of a field that has a plain key. */
export function getValue({ model }: FieldPlan): Code {
  return model.isPlain ? js`source[${model.member}]` : js`${model.get}(source)`;
}

function writeCode(field: FieldPlan, index: number): Code {
  const value = variable(index);
  if (field.key === undefined) return js`at = ${index}; const ${value} = ${writeField}(${field}, source, run);`;
  const general = js`${writeValue}(${field}, ${value}, run)`;
  const inner = callee(field.converter);
  const isShared = field.omitsNull || quickTest(inner, value) !== undefined;
  const direct = js`${value} === null ? null : ${convert(inner, value)}`;
  const test = quickTest(field.converter, value, !field.omitsNull);
  return js`at = ${index}; let ${value} = ${getValue(field)};
    ${unless(test, js`if (${value} !== undefined) ${value} = ${isShared ? general : direct};`)}`;
}

/** A call that is written here has one target, where the one in the shared step has many. */
function convert(converter: Converter, value: Code): Code {
  return byClass(
    converter,
    value,
    (own) => js`${own}.serializeOwn(${value}, run)`,
    js`${converter}.serialize(${value}, run)`,
  );
}

/** Above this many subclasses, a look-up beats comparing one by one. */
const CLASSES_COMPARED = 8;

/** An expression that is `own` for an instance of exactly one of the likely classes, and otherwise `general`. */
export function byClass(converter: Converter, value: Code, own: (owner: Converter) => Code, general: Code): Code {
  if (converter.shortcut?.kind !== 'instance') return general;
  const owners = (converter as ClassConverter).likelyOwners;
  if (owners.length > CLASSES_COMPARED) return general;
  const choice = owners.reduceRight(
    (rest, owner) => js`cls === ${owner.cls} ? ${own(callee(owner))} : ${rest}`,
    general,
  );
  return js`(cls = ${value}?.constructor, ${choice})`;
}

/** Frames the statement that writes each `value` of the list in `source`. */
export function withinList(statement: Code): Code {
  return js`
    const level = run.enter();
    let index = 0, cls;
    try {
      for (; index < source.length; index++) {
        let value = source[index];
        ${statement}
      }
    } catch (thrown) {
      throw run.through(thrown, level, index);
    }
    run.leave(level);`;
}

export function generateListWriter(list: Converter, item: Converter): Converter['serialize'] {
  const converted = js`hasGaps = (items[index] = ${convert(callee(item), js`value`)}) === undefined || hasGaps;`;
  return compile(
    'serializeList',
    js`source, run`,
    js`
      if (!Array.isArray(source)) return ${list}.serialize(source, run);
      const items = ${listCopy(js`source`)};
      let hasGaps = false;
      ${withinList(unless(quickTest(item, js`value`), converted))}
      if (!hasGaps) return items;
      return ${lacksItems}(source, run) ? undefined : items.filter((item) => item !== undefined);`,
  );
}
