// Puts together what writes one class: its fields, inside only those features that it uses.
import type { Encoder, Writer } from '../converter/converter';
import { answerOf, wrapped } from '../plan/feature';
import type { ClassPlan } from '../plan/plan';
import { conditionOf } from '../plan/visibility';
import { generateEncoder } from './bytes/generated-encoder';
import { WIDEST_UNROLLED } from './generator/code';
import { generateWriter } from './generator/writer';
import { interpretWriter } from './interpreter';
import { converterOf, engineOf } from './link';

/** Writes an instance of exactly this class. */
export function ownWriterOf(plan: ClassPlan): Writer {
  return withWrappers(fieldsWriterOf(plan), plan);
}

/** The same, without what the features put around it. */
export function fieldsWriterOf(plan: ClassPlan): Writer {
  return (
    featureWriterOf(plan) ??
    traced(
      engineOf(plan).choose(
        plan,
        () => generateWriter(plan),
        () => interpretWriter(plan),
      ),
      plan,
    )
  );
}

function featureWriterOf(plan: ClassPlan): Writer | undefined {
  return answerOf(plan, (feature) => feature.fieldsWriterOf?.(plan));
}

/** For a format that asks: notes which plan wrote each object. */
export function traced(write: Writer, plan: ClassPlan): Writer {
  if (!plan.planner.view.isTraced) return write;
  return (value, run) => {
    const plain = write(value, run);
    run.origins?.set(plain as object, plan);
    run.carry?.(value, plain);
    return plain;
  };
}

export function withWrappers(inner: Writer, plan: ClassPlan): Writer {
  const write = wrapped(inner, plan, ({ wrapWriter }) => wrapWriter);
  const when = conditionOf(plan);
  return when === undefined ? write : (value, run) => (when(value, run.context) ? write(value, run) : undefined);
}

/** Whether no feature stands between an instance of exactly this class and bytes. */
export function canEncodeDirectly(plan: ClassPlan): boolean {
  const inner: Writer = () => undefined;
  if (!engineOf(plan).mayGenerate || withWrappers(inner, plan) !== inner) return false;
  const special = featureWriterOf(plan);
  return special ? special.encode !== undefined : plan.fields.length <= WIDEST_UNROLLED && hasKeysInOrder(plan);
}

/** Whether keys come out in the order of the fields, one each. An object puts keys such as "1" first. */
function hasKeysInOrder({ fields }: ClassPlan): boolean {
  return fields.every(({ path }) => path.length === 1 && !/^\d+$/.test(path[0]));
}

/** Undefined if the class must be encoded from its plain data, for now or for good. */
export function encoderOf(plan: ClassPlan): Encoder | undefined {
  if (!canEncodeDirectly(plan)) return undefined;
  const generate = () => (converterOf(plan).isHot ? engineOf(plan).generate(() => generateEncoder(plan)) : undefined);
  return featureWriterOf(plan)?.encode ?? generate();
}
