// The parameters of an operation, as classwire reads them. Nest's keep their order, which generated clients rely on.
import type { JsonSchema } from '../../converter/converter';
import { isClass } from '../../support/reflection';
import type { Models } from '../../model/models';
import type { Certainty } from './openapi-combine';
import type { Components } from './openapi-components';
import { documentedFieldsOf, proseOf, type ObjectSchema } from './openapi-documented';
import { partsOf, schemaFrom, withNotes } from './openapi-parts';
import type { Input, Route } from './routes';
import { swaggerPropertiesOf } from './swagger-properties';

export interface Parameter extends JsonSchema {
  name: string;
  in: string;
  schema?: JsonSchema;
}

/** The list with a parameter in the place of the one that it is made from, or else at the end. */
export function withParameter(listed: readonly Parameter[], parameter: Parameter, old?: Parameter): Parameter[] {
  const isSame = (each: Parameter): boolean => each.name === parameter.name && each.in === parameter.in;
  const replaced = old ?? listed.find(isSame);
  if (replaced === undefined) return [...listed, parameter];
  return listed.flatMap((each) => (each === replaced ? [{ ...each, ...parameter }] : isSame(each) ? [] : [each]));
}

export function describeParameters(
  listed: readonly Parameter[],
  input: Input,
  route: Route,
  components: Components,
  models: Models,
): Parameter[] {
  if (input.isScalar) return [...listed];
  const place = input.source === 'param' ? 'path' : 'query';
  const find = (name: string): Parameter | undefined => listed.find((each) => each.name === name && each.in === place);
  const schema = components.schemaOf(input.type, 'deserialize', {});

  // Nest has listed the class's properties, under their own names and whether in view or not.
  const unseen = new Set(place === 'query' ? namesOf(input, models).map(find) : []);
  route.inputs.forEach(({ key }) => key !== undefined && unseen.delete(find(key)));
  let parameters = [...listed];
  if (input.key !== undefined) {
    const stated = find(input.key);
    const spelling = {
      style: stated?.style ?? 'deepObject',
      schema: schemaOf(schema, stated?.schema, 'declared', components),
    };
    parameters = withParameter(parameters, {
      name: input.key,
      in: place,
      ...(stated?.content === undefined && spelling),
    });
    return parameters.filter((each) => !unseen.has(each));
  }

  const definition = components.definitionAt(schema.$ref);
  const { properties = {}, required = [] } = (definition?.schema ?? schema) as ObjectSchema;
  const fields = definition === undefined ? [] : documentedFieldsOf(definition.plan);
  for (const [name, own] of Object.entries(properties)) {
    const field = fields.find(({ key }) => key === name);
    const stated = [find(field?.nestKey ?? name), find(name)].find((each) => each && parameters.includes(each));
    const isRequired = place === 'path' || required.includes(name) || (field?.mayBeRequired && stated?.required);
    const parameter: Parameter = { name, in: place, ...proseOf(own), required: isRequired === true };
    if (stated?.examples !== undefined) delete parameter.example;
    // A parameter has either, and `content` says how its text is parsed.
    if (stated?.content === undefined) {
      parameter.schema = schemaOf(own, stated?.schema, field?.certainty ?? 'declared', components);
    }
    parameters = withParameter(parameters, parameter, stated);
  }
  return parameters.filter((each) => !unseen.has(each));
}

function namesOf({ type }: Input, models: Models): string[] {
  if (!isClass(type)) return [];
  const properties = swaggerPropertiesOf(type);
  return models
    .modelOf(type, 'deserialize')
    .fields.map(({ member }) => properties.find((each) => each.member === member)?.key ?? member);
}

function schemaOf(
  own: JsonSchema,
  stated: JsonSchema | undefined,
  certainty: Certainty,
  components: Components,
): JsonSchema {
  // A URL has no way to say null.
  const { notes, value, isNullable } = partsOf(own);
  const sent = isNullable ? withNotes(schemaFrom(value, false, components.dialect), notes) : own;
  if (stated === undefined) return sent;
  // All parameters arrive as text, so a number that is documented as a string is one.
  const isText = certainty === 'checked' && stated.type === 'string' && value.type !== 'array';
  return components.combine(sent, stated, isText ? 'transformed' : certainty);
}
