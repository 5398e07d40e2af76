// Where in a document the reader is, and what the classes above have decided for that place.
import type { Converter } from '../../converter/converter';
import type { Reading } from '../../converter/run';
import type { IssueCode, Path } from '../../errors/issue';
import type { FieldPlan } from '../../plan/plan';
import { Allowance } from './allowance';
import type { XmlNode } from './element';
import { InputElement } from './input';
import { bringsNamespace } from './layout';
import type { Name, Style } from './slots';
import { SpellingRecorder } from './spelling';

/** The way down to a value. A path is only built for a failure. */
export interface Trail {
  readonly step: string | number;
  readonly above: Trail | undefined;
}

export function pathOfTrail(trail: Trail | undefined): Path {
  const steps = [];
  for (let each = trail; each !== undefined; each = each.above) steps.push(each.step);
  return steps.reverse();
}

export interface ReadPosition {
  readonly run: Reading;
  /** Reads a child. The readers of parts reach it here, so that they need not import each other. */
  readonly readElement: (
    element: InputElement,
    type: Converter | undefined,
    style: Style,
    position: ReadPosition,
  ) => unknown;
  readonly allowance: Allowance;
  readonly recorder: SpellingRecorder;
  /** The objects that were read from child elements where the type takes only text. */
  readonly markup: Set<unknown>;
  readonly trail: Trail | undefined;
  /** The namespaces in which an element may be, if nothing is said about its own. */
  readonly namespaces: readonly string[];
  readonly rejectsUnknownKeys: boolean;
  /** The existing object that the one here changes. Then only what was sent counts. */
  readonly target: object | undefined;
}

export function positionUnder(position: ReadPosition, step: string | number, target?: object): ReadPosition {
  const { run, readElement, allowance, recorder, markup, trail, namespaces, rejectsUnknownKeys } = position;
  return {
    run,
    readElement,
    allowance,
    recorder,
    markup,
    trail: { step, above: trail },
    namespaces,
    rejectsUnknownKeys,
    target,
  };
}

/** The object that a field's value changes, if it is merged and not replaced. */
export function targetOf(field: FieldPlan | undefined, { target }: ReadPosition): object | undefined {
  if (target === undefined || !field?.model.settings.merge) return undefined;
  return (field.model.get?.(target) as object | null | undefined) ?? undefined;
}

export function report({ run, trail }: ReadPosition, code: IssueCode, message: string): void {
  run.fail(code, message, pathOfTrail(trail));
}

/** Whether an element has a name. Prefixes play no part. */
export function isNamed(
  element: XmlNode,
  { local, uri }: Name,
  converter: Converter | undefined,
  position: ReadPosition,
): boolean {
  if (element.local !== local) return false;
  if (uri !== undefined) return element.uri === uri;
  return position.namespaces.includes(element.uri) || bringsNamespace(converter, element.uri);
}

export function inNamespace(uri: string | undefined): string {
  return uri === undefined ? '' : ` in ${uri || 'no namespace'}`;
}

/** The key for text that no field claims. */
export const TEXT_KEY = '#text';

/** The key for an element that no field claims: `name`, or `{uri}name` if it is in a foreign namespace. */
export function keyOfElement({ uri, local }: XmlNode, { namespaces }: ReadPosition): string {
  return namespaces.includes(uri) ? local : `{${uri}}${local}`;
}

export function keyOfAttribute({ uri, local }: XmlNode): string {
  return uri === '' ? `@${local}` : `@{${uri}}${local}`;
}
