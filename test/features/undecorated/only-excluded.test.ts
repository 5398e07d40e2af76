// `@Exclude()` alone declares nothing that could go out.
import * as ct from 'class-transformer';
import { DefinitionError, Exclude, ExclusionPolicy, Field } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { errorOf, onBothEngines } from '../../support/engines';

class Visitor {
  name = 'Ada';
  @Exclude() ip = 'secret';
}

onBothEngines((serializer, make) => {
  test('a class whose only decorator is @Exclude() is refused, and told of both ways out', () => {
    const error = errorOf(() => serializer.serialize(new Visitor()));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toBe(
      'Visitor has only @Exclude(), so nothing of it would be written. ' +
        "Decorate the fields that may go out, or give the class @ExclusionPolicy('none').",
    );
  });

  test('it may be the base of a class with a field or a policy', () => {
    class Named extends Visitor {
      @Field() override name: string = 'Ada';
    }
    @ExclusionPolicy('none')
    class Open extends Visitor {}
    expect(serializer.toPlain([new Named(), new Open()])).toEqual([{ name: 'Ada' }, { name: 'Ada' }]);
  });

  test("class-transformer's @Exclude() alone leaves the other properties in, as it does there", () => {
    class Legacy {
      name = 'Ada';
      @ct.Exclude() ip = 'secret';
    }
    expect(make({ plugins: [classTransformer()] }).toPlain(new Legacy())).toEqual({ name: 'Ada' });
  });
});
