// Whether input for a class could end up in a class with classwire's decorators, which Nest's code would not obey.
import type { Models } from '../../../model/models';
import { isMap, isSet } from '../../../support/kinds';
import { entryOf, memoized } from '../../../support/memo';
import { type Class, classOf, isClass, nativeName } from '../../../support/reflection';
import { refuseIfMappedByNest, type StillChecks } from '../../shared/plugins/mapped-by-nest';
import { mappedSources } from '../../shared/plugins/mapped-classes';
import { emittedClassOf, hasOwnDecorators } from '../../shared/plugins/members';
import { swaggerPropertiesOf } from '../swagger-properties';
import type { Serializers } from './serializers';

interface Reach {
  /** The first class with classwire's decorators that the declarations lead to. */
  moved: Class | undefined;
  /** Whether a transform or a `@Type` function chooses by the input, so that only a result can tell. */
  isOpen: boolean;
}

const knownBy = /* @__PURE__ */ memoized((_: Models) => new WeakMap<Class, Reach>());

export function reachOf(cls: Class, serializers: Serializers): Reach {
  return entryOf(knownBy(serializers.base.currentModels()), cls, () => search(cls, serializers));
}

function search(root: Class, { transformer, validator }: Serializers): Reach {
  const classes = new Set([root]);
  const reach: Reach = { moved: undefined, isOpen: false };

  const stillChecks: StillChecks = (member, source, hasStatedType) =>
    validator?.membersOf(source).includes(member) === true &&
    (!hasStatedType || transformer?.membersOf(source, 'deserialize').get(member)?.type !== undefined);

  function add(found: unknown): void {
    if (isClass(found) && nativeName(found) === undefined) classes.add(found);
  }

  for (const cls of classes) {
    refuseIfMappedByNest(cls, stillChecks);
    if (hasOwnDecorators(cls)) reach.moved ??= cls;
    mappedSources.get(cls)?.forEach(add);
    const decorated = transformer?.membersOf(cls, 'deserialize') ?? new Map<string, never>();
    const documented = swaggerPropertiesOf(cls);
    const members = [
      ...decorated.keys(),
      ...(validator?.membersOf(cls) ?? []),
      ...documented.map(({ member }) => member),
    ];
    for (const member of members) if (!decorated.get(member)?.isExcluded) add(emittedClassOf(cls, member));
    documented.forEach((property) => add(property.classOf()));

    for (const { type, transforms, isExcluded } of decorated.values()) {
      if (isExcluded) continue;
      const isChosen = type !== undefined && transformer!.isChosenPerValue(type);
      reach.isOpen ||= isChosen || transforms.length > 0;
      if (type === undefined || isChosen) continue;
      add(type.typeFunction?.({ newObject: {}, object: {}, property: type.propertyName }));
      type.options?.discriminator?.subTypes?.forEach(({ value }) => add(value));
    }
  }
  return reach;
}

/** The first class with classwire's decorators of which a value is or holds an instance. */
export function movedClassIn(value: unknown): Class | undefined {
  const objects = new Set([value]);
  for (const object of objects) {
    if (typeof object !== 'object' || object === null || ArrayBuffer.isView(object)) continue;
    const cls = classOf(object);
    if (cls !== undefined && cls !== Array && hasOwnDecorators(cls)) return cls;
    for (const item of isMap(object) || isSet(object) ? object.values() : Object.values(object)) {
      if (typeof item === 'object') objects.add(item);
    }
  }
  return undefined;
}
