// Makes the calls of a scenario in every format and on both engines, and holds each result against the oracle.
import { DefinitionError, DeserializationError, OptionsError, Serializer, type Options } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { xml } from 'classwire/xml';
import { ENGINES } from '../../support/engines';
import { verdictsOf, type Verdict } from './oracle';
import { classesIn, sourceOf, viewer, type Classes } from './program';
import {
  declaredClass,
  heldMarker,
  isParameter,
  layersOf,
  leavesOf,
  modelsIn,
  oldNameOf,
  RULES,
  sentMarker,
} from './scenario';
import type { Call, Model, Read, Scenario, Write } from './scenario';
import { asXml, documentOf, instanceOf, rowOf } from './values';

export interface Fault {
  readonly problem: string;
  readonly verdict?: Verdict;
}

/** One call, in one format and on one engine. */
export interface Trial {
  readonly call: Call;
  readonly title: string;
  readonly verdicts: Verdict[];
  /** The output, or the value that was read, as text. Absent if the call failed. */
  readonly result?: string;
  readonly faults: Fault[];
}

interface Stage {
  readonly root: Model;
  readonly classes: Classes;
  readonly serializer: Serializer;
  readonly verdicts: Verdict[];
}

type Outcome = Pick<Trial, 'result' | 'faults'>;

const XML = xml();

export function optionsOf(root: Model, { version, groups, override }: Call): Options {
  if (override === undefined) return { version, groups };
  const [current, old] = [root.links[0].name, oldNameOf(root, root.links[0])];
  const names = { current: [current], old: [old], both: [current, old] }[override.names];
  return { version, groups: [...groups!, Object.fromEntries(names.map((name) => [name, override.groups]))] };
}

const faultsOf = (verdicts: Verdict[], problemOf: (verdict: Verdict) => unknown): Fault[] =>
  verdicts.flatMap((verdict) => {
    const problem = problemOf(verdict);
    return problem ? [{ problem: `${verdict.leaf.name} ${problem}`, verdict }] : [];
  });

/** Where two declarations disagree, classwire may refuse the definition or the options in place of hiding a field. */
function faultsOfError(error: unknown, root: Model): Fault[] {
  const mayDisagree = (model: Model) =>
    model.migration ||
    (model.parents && model.parents.kind !== 'extends') ||
    leavesOf(model).some((leaf) => leaf.storage === 'hashedParameter') ||
    // The type of an undecorated property is taken from a sample, which needs a constructor without parameters.
    (leavesOf(model).some(isParameter) && layersOf(model).some((layer) => layer.hasPolicyNone));
  const isRefusal = error instanceof DefinitionError || error instanceof OptionsError;
  return isRefusal && modelsIn(root).some(mayDisagree) ? [] : [{ problem: `a sound call fails with ${error}` }];
}

const WRITERS: Record<string, (serializer: Serializer, value: unknown, options: object) => string> = {
  serialize: (serializer, value, options) => serializer.serialize(value, options),
  serializeToBytes: (serializer, value, options) =>
    new TextDecoder().decode(serializer.serializeToBytes(value, options)),
  toPlain: (serializer, value, options) => JSON.stringify(serializer.toPlain(value, options)),
  XML: (serializer, value, options) => serializer.serialize(value, { ...options, format: XML }),
};

function write({ root, classes, serializer, verdicts }: Stage, call: Write, format: string): Outcome {
  const coerce = call.source === 'coercedRow';
  const value = coerce || call.source === 'row' ? rowOf(root, coerce) : instanceOf(root, classes);
  const type = call.source === 'instance' ? undefined : classes[declaredClass(root)];
  let result: string;
  try {
    result = WRITERS[format](serializer, value, { ...optionsOf(root, call), type, coerce });
  } catch (error) {
    return { faults: faultsOfError(error, root) };
  }
  const faults = faultsOf(verdicts, ({ leaf, shutBy, isOpen }) =>
    result.includes(heldMarker(leaf))
      ? shutBy && `is written, though hidden by: ${shutBy}`
      : isOpen && 'is in view, but not written',
  );
  return { result, faults };
}

const READERS: Record<string, (document: object) => [input: unknown, options: object]> = {
  'parsed data': (document) => [document, {}],
  'JSON text': (document) => [JSON.stringify(document), {}],
  XML: (document) => [asXml(document), { format: XML }],
};

function faultsOfValue(value: unknown, verdicts: Verdict[]): Fault[] {
  const whole = JSON.stringify(value);
  const withoutRecords = JSON.stringify(value, (key, item) => (key.startsWith('extras') ? undefined : item));
  return faultsOf(verdicts, ({ leaf, shutBy, isOpen, isPatched, isUnclaimed }) => {
    const isSet = (isUnclaimed ? withoutRecords : whole).includes(sentMarker(leaf));
    if (shutBy === undefined) return isOpen && !isSet && 'is accepted, but not set';
    if (isSet) return `is set, though protected by: ${shutBy}`;
    return (
      isPatched && !leaf.isOmitted && !whole.includes(heldMarker(leaf)) && `is lost, though protected by: ${shutBy}`
    );
  });
}

function read({ root, classes, serializer, verdicts }: Stage, call: Read, format: string): Outcome {
  const canSpoil = ({ leaf, isOpen, model }: Verdict) =>
    isOpen &&
    // A call without a version does not ask for a field that only some versions have.
    !(
      leaf.constraint === 'presence' &&
      !call.version &&
      [leaf.rule, leaf.restated].some((rule) => rule && RULES[rule] === 'versions')
    ) &&
    (leaf.constraint === 'content' || (leaf.constraint && call.mode === 'whole' && model.parents?.kind !== 'partial'));
  const spoiled = call.isSpoiled ? verdicts.find(canSpoil) : undefined;
  const [input, options] = READERS[format](documentOf(root, call, spoiled?.leaf));
  const into = call.mode === 'into' ? instanceOf(root, classes) : undefined;
  const before = JSON.stringify(into);
  let value: unknown;
  try {
    const all = { ...optionsOf(root, call), ...options, into, partial: call.mode === 'partial' };
    value = serializer.deserialize(input, classes[declaredClass(root)], all);
  } catch (error) {
    if (JSON.stringify(into) !== before) return { faults: [{ problem: 'a refused patch has changed its target' }] };
    // A patch that cannot be told from the passing of time may be refused, but not dropped.
    const readsClock = into && call.version === '1' && verdicts.some(({ leaf }) => leaf.storage === 'timed');
    return {
      faults: error instanceof DeserializationError && (spoiled || readsClock) ? [] : faultsOfError(error, root),
    };
  }
  const faults = spoiled
    ? faultsOf([spoiled], ({ leaf }) => `is accepted against its constraint on ${leaf.constraint}`)
    : faultsOfValue(value, verdicts);
  return { result: JSON.stringify(value), faults };
}

export function trialsOf(scenario: Scenario): Trial[] {
  const { root, hasPlugins, calls } = scenario;
  const classes = classesIn(sourceOf(scenario));
  return ENGINES.flatMap((engine) => {
    const plugins = hasPlugins ? [classValidator(), classTransformer()] : [];
    const serializer = new Serializer({ engine, plugins, context: viewer });
    return calls.flatMap((call) => {
      const stage = { root, classes, serializer, verdicts: verdictsOf(root, call) };
      return Object.keys(call.action === 'write' ? WRITERS : READERS).map((format) => ({
        call,
        title: `${format}, engine ${engine}`,
        verdicts: stage.verdicts,
        ...(call.action === 'write' ? write(stage, call, format) : read(stage, call, format)),
      }));
    });
  });
}

/** A failed trial, as a program with its call and its faults. */
export function reportOf(scenario: Scenario, { call, title, result, faults }: Trial): string {
  const { root, hasPlugins } = scenario;
  const how = call.action === 'write' ? `Writing (${call.source})` : `Reading (${call.mode})`;
  return [
    sourceOf(scenario),
    '',
    `${how} ${declaredClass(root)} with ${JSON.stringify(optionsOf(root, call))}${hasPlugins ? ' and both plugins' : ''}`,
    `${title}: ${result ?? 'no result'}`,
    ...faults.map(({ problem }) => `- ${problem}`),
  ].join('\n');
}
