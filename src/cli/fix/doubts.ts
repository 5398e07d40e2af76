// The cases in which something other than its annotation may decide a field's type, so that stating one could change
// what goes over the wire.
import type ts from 'typescript';
import type { Project } from './project';
import {
  appliedTo,
  fieldsOfClass,
  isOwn,
  membersOf,
  named,
  relativesOf,
  type Applied,
  type Field,
} from './read/fields';
import { importsLibrary, PACKAGE } from './read/library';
import { statementOf } from './read/statement';
import { ancestorsOf, decoratorsOf, isAmbient, nameOf } from './read/syntax';
import type { TypeReader } from './read/type-reader';

/** With the plugin, class-transformer's decorators convert the value, unless `@Type` just names a class. */
function converts({ origin, arguments: [thunk, options] }: Applied): boolean {
  if (origin?.packageName !== 'class-transformer') return false;
  const namesClass =
    options === undefined && /^\(\)\s*=>\s*(?!(String|Number|Boolean|Object)$)[\w$.]+$/.test(thunk?.getText() ?? '');
  return origin.name === 'Transform' || (origin.name === 'Type' && !namesClass);
}

/** Why nothing should be written on a field, as the rest of a sentence. */
export function doubtAbout(field: Field, reader: TypeReader, project: Project): string | undefined {
  const { thunk, fieldDecorator, typeDecorator } = statementOf(field, reader);
  const hasTwoTypes = typeDecorator !== undefined && thunk !== typeDecorator.arguments[0];
  if (hasTwoTypes || named(field, 'Field').length > 1 || named(field, 'Type').length > 1)
    return 'states its type or its options twice. Keep one';
  if (fieldDecorator !== undefined && fieldDecorator.arguments.some((each) => project.is(each, 'SpreadElement'))) {
    return 'has arguments that are not written out. Write them out';
  }
  const twin = relativesOf(field, project).find(
    (other) =>
      other.cls === field.cls &&
      other.own.some((each) => ['Field', 'Type'].some((name) => isOwn(each, name) && each.arguments.length > 0)),
  );
  return twin && 'is described both as a parameter and as a property. Keep its decorators on one';
}

/** Why a field that states no type should not be given one. */
export function doubtAboutType(field: Field, project: Project): string | undefined {
  const converter = field.foreign.find(converts);
  if (converter !== undefined)
    return `is converted by class-transformer's @${converter.origin!.name}. State its type by hand`;
  const wrapper = field.foreign.find(
    ({ origin }) => origin?.source !== undefined && importsLibrary(origin.source, project),
  );
  if (wrapper !== undefined)
    return `has @${wrapper.callee.getText()}, which may give it a type. State its type by hand`;
  const installed = ancestorsOf(field.cls, project).find(
    (cls) => isAmbient(cls, project) && membersOf(cls, project).some((member) => nameOf(member) === field.name),
  );
  return installed && `is inherited from ${nameOf(installed)}, whose decorators cannot be seen. State its type by hand`;
}

/**
 * Whether a member may become a key of `t.object`, as in `Pick<User, 'id'>`. The key would not be hidden, renamed or
 * checked as the class's member is, so a member that is any of these may not.
 */
export function isPlainMember(
  declaration: ts.Node,
  hasChosenType: (field: Field) => boolean,
  project: Project,
): boolean {
  const { is } = project;
  const cls = is(declaration, 'Parameter') ? declaration.parent.parent : declaration.parent;
  if (!is(cls, 'ClassDeclaration', 'ClassExpression')) return true;
  const lineage = [cls, ...ancestorsOf(cls, project)];
  const hasSettings = (each: ts.Node): boolean =>
    appliedTo(each, project).some(
      ({ origin }) =>
        [PACKAGE, 'class-transformer'].includes(origin?.packageName ?? '') && !origin!.name.startsWith('Discriminator'),
    );
  if (isAmbient(cls, project) || lineage.some(hasSettings)) return false;
  const fields = lineage.flatMap((each) => fieldsOfClass(each, project));
  if (fields.length === 0) return decoratorsOf(declaration, project).length === 0;
  const declared = fields.filter(({ name }) => name === nameOf(declaration));
  const isPlain = (field: Field): boolean =>
    field.foreign.length === 0 &&
    field.own.every((each) => isOwn(each, 'Field') || isOwn(each, 'Type')) &&
    !hasChosenType(field);
  return declared.length > 0 && declared.every(isPlain);
}
