// One of several types. The member is picked by looking at the value, never by trying each in turn.
import { coerced, type Converter, type InstancePlan, type Mark, type TypeContext } from '../converter/converter';
import { referredTo } from '../converter/repeats';
import type { Reading } from '../converter/run';
import { alternativesOf } from '../converter/shapes';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { DefinitionError } from '../errors/errors';
import { isObjectId } from '../support/driver-values';
import { getKey, isObject, type PlainObject } from '../support/kinds';
import { either, quote } from '../support/wording';
import { coercionsOf } from './enum';
import { toType } from './type-ref';

function wireKindOf(input: unknown): string {
  if (input === null) return 'null';
  if (typeof input === 'bigint') return 'number';
  if (Array.isArray(input)) return 'list';
  return typeof input !== 'object' || isObject(input) ? typeof input : 'other';
}

/** Which member takes which inputs. Two members that claim the same are reported. */
class MemberIndex {
  readonly byValue = new Map<unknown, Converter>();
  readonly byKind = new Map<string, Converter>();
  /** Set when there are several classes: the key that tells them apart. */
  readonly mark: Mark | undefined;
  readonly byMark = new Map<unknown, Converter>();

  constructor(
    members: readonly Converter[],
    private readonly typeContext: TypeContext,
  ) {
    const classes: (readonly [InstancePlan, Converter])[] = [];
    // On output a value shows its own class, so its mark need not be in the active groups.
    const isOutput = typeContext.direction === 'serialize';
    for (const member of members) {
      for (const shape of alternativesOf(member)) {
        if (shape.kind === 'instance') classes.push([isOutput ? shape.plan.unfiltered : shape.plan, member]);
        else if (shape.kind === 'any')
          typeContext.report('has t.unknown in a union, which takes every value. Use it alone.');
        else if (shape.kind !== 'scalar') this.claimKind(shape.kind === 'record' ? 'object' : 'list', member);
        else if (shape.values === undefined) shape.of.forEach((kind) => this.claimKind(kind, member));
        else shape.values.forEach((value) => this.byValue.set(value, member));
      }
    }
    if (classes.length > 0) this.claimKind('object', classes[0][1]);
    if (classes.length > 1) this.mark = this.tellApart(classes);
  }

  private claimKind(kind: string, member: Converter): void {
    if (kind !== 'null' && (this.byKind.get(kind) ?? member) !== member) {
      this.typeContext.report(
        `has a union in which two members are ${kind}s on the wire. Remove one, or use t.custom.`,
      );
    }
    this.byKind.set(kind, member);
  }

  private tellApart(classes: readonly (readonly [InstancePlan, Converter])[]): Mark | undefined {
    for (const { key, property } of classes[0][0].marks) {
      const lists = classes.map(([plan]) => plan.marks.find((mark) => mark.key === key)?.values ?? []);
      const values = lists.flat();
      if (lists.some((list) => list.length === 0) || new Set(values).size < values.length) continue;
      lists.forEach((list, index) => list.forEach((value) => this.byMark.set(value, classes[index][1])));
      return { key, property, values };
    }
    this.typeContext.report(
      `has a union that cannot tell ${classes.map(([plan]) => plan.name).join(' from ')}. ` +
        'Give each a t.literal field under the same key, in view, with a value of its own.',
    );
    return undefined;
  }

  memberFor(input: unknown): Converter | undefined {
    return this.byValue.get(input) ?? this.byKind.get(wireKindOf(input));
  }

  /** The member for what a query string or a database may mean by an input. */
  coercedMemberFor(input: unknown): Converter | undefined {
    const members = coercionsOf(input).map((meaning) => this.memberFor(meaning));
    return members.find((member) => member !== undefined) ?? this.byKind.get('list');
  }
}

const unionOf = /* @__PURE__ */ composite(
  (...types) => types.map(({ name }) => name).join('Or'),
  (typeContext, ...types) => {
    const members = types.map((type) => typeContext.convert(type));
    const expected = either([...new Set(members.map((member) => member.expected))]);
    let known: MemberIndex | undefined;
    const memberIndex = (): MemberIndex => (known ??= new MemberIndex(members, typeContext));
    typeContext.later(memberIndex);

    function readMarked(input: PlainObject, { key, values }: Mark, run: Reading): unknown {
      const sent = getKey(referredTo(input, typeContext, run), key);
      const meanings = typeContext.coerce ? [sent, ...coercionsOf(sent)] : [sent];
      const member = memberIndex().byMark.get(meanings.find((meaning) => values.includes(meaning)));
      if (member !== undefined) return member.deserialize(input, run);
      return run.fail('discriminator', `expected ${either(values.map(quote))}`, [key]);
    }

    /** For a value that no member knows as its own: a row, or a value of a custom type that names no class. */
    function guessWriter(value: unknown): Converter | undefined {
      const { mark, byMark, byKind } = memberIndex();
      if (isObjectId(value)) return (typeContext.coerce ? byKind.get('string') : undefined) ?? byKind.get('object');
      if (mark !== undefined && isObject(value)) return byMark.get(value[mark.property]);
      return memberIndex().memberFor(value) ?? (typeContext.coerce ? memberIndex().coercedMemberFor(value) : undefined);
    }

    return {
      expected,
      takesEmptyText: members.some((member) => member.takesEmptyText),
      hasEmptyForm: members.some((member) => member.hasEmptyForm),
      deserialize(input, run) {
        const { mark, byValue } = memberIndex();
        if (mark !== undefined && isObject(input)) return readMarked(input, mark, run);
        const member =
          memberIndex().memberFor(input) ??
          members.find((each) => wireKindOf(input) === 'other' && each.owns(input)) ??
          (typeContext.coerce && input !== null ? memberIndex().coercedMemberFor(input) : undefined);
        if (member !== undefined) return member.deserialize(input, run);
        const isRightKind = [...byValue.keys()].some((value) => wireKindOf(value) === wireKindOf(input));
        return isRightKind ? run.fail('value', `expected ${expected}`) : run.mismatch(expected, input);
      },
      serialize(value, run) {
        const owner = members.find((each) => each.owns(value));
        if (owner === undefined && run.isWrapper?.(value)) return run.writeContent(value, this);
        const member = owner ?? guessWriter(value);
        return member === undefined ? run.mismatch(expected, value) : member.serialize(value, run);
      },
      coerce(value) {
        const member = members.some((each) => each.owns(value)) ? undefined : guessWriter(value);
        return member && coerced(member, value);
      },
      owns: (value) => members.some((member) => member.owns(value)),
      isOpaque: members.some((member) => member.isOpaque),
      partsOf: (value) => [[members.find((member) => member.owns(value))!, value]],
      shape: () => ({ kind: 'union', members }),
      describe(describer) {
        const anyOf = members.map((member) => member.describe(describer));
        const { mark } = memberIndex();
        if (mark === undefined || describer.direction === 'serialize') return { anyOf };
        // The mark must be sent even where its field has a default.
        const onlyObjects = members.flatMap(alternativesOf).every(({ kind }) => kind === 'instance');
        return { ...(onlyObjects && { type: 'object' }), required: [mark.key], anyOf };
      },
    };
  },
);

export function union<const Members extends readonly TypeRef[]>(
  ...members: Members
): WireType<{ [Index in keyof Members]: Infer<Members[Index]> }[number]> {
  if (members.length === 0) throw new DefinitionError('t.union() needs at least one member.');
  return unionOf(...members.map(toType));
}
