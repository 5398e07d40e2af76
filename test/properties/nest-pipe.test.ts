// A DTO that gets its first decorator of classwire's keeps its answers: the same instance, or the same errors.
import { ValidationPipe as NestPipe } from '@nestjs/common';
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Field, Serializer } from 'classwire';
import { ValidationPipe } from 'classwire/nest';
import { ENGINES } from '../support/engines';
import { runs } from './support/runs';

function classes() {
  class Line {
    @cv.IsInt({ context: { code: 7 } }) @cv.Min(1) declare count: number;
    @cv.IsOptional() @cv.MaxLength(3, { groups: ['strict'] }) declare note?: string;
  }
  class Base {
    @cv.IsDefined() @cv.IsBoolean({ always: true }) declare paid: boolean;
  }
  class Order extends Base {
    @cv.IsEmail() @cv.IsNotEmpty({ message: '$property.empty' }) declare email: string;
    @cv.IsOptional() @cv.IsString({ each: true }) @cv.ArrayMaxSize(1) @cv.IsArray() declare tags?: string[];
    @ct.Expose({ name: 'zip_code' })
    @cv.Allow({ always: true })
    @cv.Length(2, 4, { groups: ['strict', 'post'] })
    declare zip: string;
    @cv.ValidateNested({ each: true }) @ct.Type(() => Line) declare lines: Line[];
    @cv.ValidateIf(({ paid }) => paid === true) @cv.IsIn(['card', 'cash']) declare method?: string;
    @ct.Exclude() declare internal?: unknown;
  }
  return Order;
}

const Legacy = classes();
const Moved = classes();
Field(() => String, { optional: true })(Moved.prototype, 'comment' as never);

const line = fc.record(
  { count: fc.constantFrom(2, 2, 0, 1.5, '2', null), note: fc.constantFrom('ok', 'too long', null), extra: fc.nat(0) },
  { requiredKeys: [] },
);
const mostly = <Value>(usual: Value, ...others: unknown[]) =>
  fc.oneof({ arbitrary: fc.constant<unknown>(usual), weight: 4 }, fc.constantFrom(undefined, null, ...others));
const inputs = fc.record({
  paid: mostly(false, true, true, 'yes'),
  email: mostly('a@example.com', '', 'nobody', 5),
  tags: mostly(['a'], ['a', 'b'], [1], ['a', null], 'a'),
  zip_code: mostly('123', '1'),
  lines: fc.oneof(fc.array(fc.oneof(line, line, fc.constantFrom(5, 'x')), { maxLength: 2 }), fc.constant(undefined)),
  method: mostly('card', 'barter'),
  internal: mostly(undefined, 1),
  other: mostly(undefined, 1),
});

const options = fc.record(
  {
    forbidNonWhitelisted: fc.boolean(),
    skipMissingProperties: fc.boolean(),
    skipNullProperties: fc.boolean(),
    skipUndefinedProperties: fc.boolean(),
    dismissDefaultMessages: fc.boolean(),
    stopAtFirstError: fc.boolean(),
    strictGroups: fc.boolean(),
    always: fc.boolean(),
    groups: fc.constantFrom<string[] | undefined>(undefined, undefined, undefined, ['strict'], ['post']),
  },
  { requiredKeys: [] },
);

const outcomeOf = (pipe: NestPipe, input: unknown, metatype: any) =>
  pipe.transform(JSON.parse(JSON.stringify(input)), { type: 'body', metatype }).then(
    (value) => ({ value: JSON.parse(JSON.stringify(value)) }),
    (errors) => ({ errors: JSON.stringify(errors, null, 1) }),
  );

test.each(ENGINES)('random input and options give the same value or the same errors (engine %s)', async (engine) => {
  const serializer = new Serializer({ engine });
  await fc.assert(
    fc.asyncProperty(inputs, options, async (input, given) => {
      const all = { ...given, whitelist: true, transform: true, validationError: { value: false } };
      const exceptionFactory = (errors: unknown) => errors;
      expect(await outcomeOf(new ValidationPipe({ ...all, exceptionFactory, serializer }), input, Moved)).toEqual(
        await outcomeOf(new NestPipe({ ...all, exceptionFactory }), input, Legacy),
      );
    }),
    runs(300),
  );
});
