import * as cv from 'class-validator';
import { Field, Serializable, Type } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { errorOf, onBothEngines } from '../../support/engines';

onBothEngines((_, make) => {
  const api = make({ plugins: [classValidator()] });
  const issuesFor = (input: object, cls, options = {}) =>
    errorOf(() => api.fromPlain(input, cls, options)).issues.map(
      ({ path, code, message, constraint }) => `${path.join('.')} ${code} ${constraint}: ${message}`,
    );

  class Visit {
    @cv.IsString({ message: 'visit.$property' }) guest!: string;
  }

  test("a constraint's own message stands for an absent, null or mistyped value, and the code stays", () => {
    expect([{}, { guest: null }, { guest: 5 }].flatMap((input) => issuesFor(input, Visit))).toEqual([
      'guest required isString: visit.guest',
      'guest null isString: visit.guest',
      'guest type isString: visit.guest',
    ]);
  });

  test('it does so under `partial` and `into`, for a factory, and where a default was in doubt', () => {
    @Serializable({ create: () => new Made() })
    class Made extends Visit {}
    class Doubtful {
      @cv.IsString({ message: 'visit.guest' }) guest!: string;
      constructor(@Field() readonly id: number) {
        Object.assign(this, {});
      }
    }
    const mistyped = ['guest type isString: visit.guest'];
    expect(issuesFor({ guest: 5 }, Visit, { partial: true })).toEqual(mistyped);
    expect(issuesFor({ guest: 5 }, Visit, { into: new Visit() })).toEqual(mistyped);
    for (const cls of [Made, Doubtful])
      expect(issuesFor({ id: 1 }, cls)).toEqual(['guest required isString: visit.guest']);
  });

  test('only a constraint that the value fails speaks, and only with a message of its own', () => {
    class Form {
      @cv.IsString() @cv.IsNotEmpty({ message: 'empty' }) name!: string;
      @cv.ArrayMinSize(3, { message: 'few' }) @cv.IsInt({ each: true, message: 'ids' }) ids!: number[];
      @cv.ValidateNested({ message: 'nested' }) @Type(() => Visit) visit!: Visit;
    }
    expect(issuesFor({ name: 5, ids: [1, 'x'], visit: 5 }, Form).sort()).toEqual([
      'ids.1 type isInt: ids',
      'name type undefined: expected a string, got a number',
      'visit type nestedValidation: nested',
    ]);
  });

  test('a constraint issue names its validator, out of sight of JSON', async () => {
    @cv.ValidatorConstraint({ name: 'isFree', async: true })
    class IsFree {
      validate = async () => false;
    }
    class Account {
      @cv.IsEmail() @cv.Validate(IsFree) mail!: string;
    }
    const { issues } = await api.deserializeAsync({ mail: 'x' }, Account).catch((error) => error);
    expect(issues.map(({ constraint }) => constraint)).toEqual(['isFree', 'isEmail']);
    expect(Object.keys(issues[0])).toEqual(['path', 'code', 'message']);
  });
});
