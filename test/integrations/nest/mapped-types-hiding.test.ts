// A mapped type opens nothing that its sources keep shut.
import { IsString } from 'class-validator';
import { ExclusionPolicy, Field, Inline, ReadOnly, t, Type } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { IntersectionType, OmitType, PartialType } from 'classwire/nest';
import { onBothEngines } from '../../support/engines';

onBothEngines((serializer, make) => {
  test("the policy of one source does not reach another source's properties", () => {
    @ExclusionPolicy('none')
    class Sorting {
      order = 'asc';
    }
    class Account {
      @Field() name: string = 'Ada';
      salt = 'secret';
    }
    class Search extends IntersectionType(Account, Sorting) {}
    expect(serializer.toPlain(new Search())).toEqual({ name: 'Ada', order: 'asc' });
    expect(serializer.fromPlain({ salt: 'forged', order: 'desc' }, Search)).toMatchObject({
      salt: 'secret',
      order: 'desc',
    });
  });

  test('an inlined record does not take the key of a protected field that was omitted', () => {
    class Listing {
      @ReadOnly() rank: number = 0;
      @Inline() @Type(() => t.record(t.unknown)) extras = {};
    }
    class Draft extends OmitType(Listing, ['rank']) {}
    expect(serializer.fromPlain({ rank: 1, colour: 'red' }, Draft).extras).toEqual({ colour: 'red' });
  });

  test("a property that only has a constraint is still read under its source's policy", () => {
    @ExclusionPolicy('none')
    class Note {
      @IsString() text: string = '';
    }
    class Edit extends PartialType(Note) {}
    expect(make({ plugins: [classValidator()] }).fromPlain({ text: 'Hi' }, Edit).text).toBe('Hi');
  });
});
