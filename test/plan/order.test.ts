import { ExclusionPolicy, Field, Serializable, SerializedName } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';

class Parent {
  @Field() getMethod(): number {
    return 1;
  }
  @Field() property: number = 1;
  @Field() get accessor(): number {
    return 1;
  }
  constructor(
    @Field() readonly first: number = 1,
    @Field() readonly second: number = 1,
  ) {}
}

onBothEngines((serializer) => {
  const keysOf = (value: object) => Object.keys(JSON.parse(serializer.serialize(value))).join(' ');

  describe('the order of output', () => {
    it('is constructor parameters, properties, then accessors and methods', () => {
      expect(keysOf(new Parent())).toBe('first second property method accessor');
    });

    it('has the parent first, and a redeclared field in its old place', () => {
      class Child extends Parent {
        @Field() own: number = 1;
        @SerializedName('renamed') property: number = 2;
      }
      expect(keysOf(new Child())).toBe('first second renamed method accessor own');
    });

    it("has the parent first under @ExclusionPolicy('none') too", () => {
      @ExclusionPolicy('none')
      class Open {
        a = 1;
        @Field() b: number = 1;
        c = 1;
        @Field() get computed(): number {
          return 1;
        }
      }
      class Child extends Open {
        d = 1;
        @Field() get last(): number {
          return 1;
        }
      }
      expect(keysOf(new Child())).toBe('a b c computed d last');
    });

    it('does not depend on the order of the input or of a row', () => {
      class Pair {
        @Field() a!: number;
        @Field() b!: number;
      }
      expect(keysOf(serializer.deserialize('{"b":1,"a":1}', Pair))).toBe('a b');
      expect(serializer.serialize({ b: 1, a: 1 }, { type: Pair })).toBe('{"a":1,"b":1}');
    });

    it('can be alphabetical: by property, in no locale, and inherited', () => {
      @Serializable({ order: 'alphabetical' })
      class Sorted {
        @Field() z: number = 1;
        @SerializedName('aaa') m: number = 1;
      }
      class Child extends Sorted {
        @Field() b: number = 1;
        @Field() Y: number = 1;
        @Field() getC(): number {
          return 1;
        }
      }
      expect(keysOf(new Child())).toBe('Y b c aaa z');
    });

    it('can put listed properties first, without moving constructor arguments', () => {
      @Serializable({ order: ['method', 'second'] })
      class Listed extends Parent {}
      expect(keysOf(new Listed())).toBe('method second first property accessor');
      expect(serializer.fromPlain({ first: 3, second: 4 }, Listed)).toMatchObject({ first: 3, second: 4 });
    });

    it('cannot list what is no field', () => {
      @Serializable({ order: ['secnod'] })
      class Misspelt extends Parent {}
      expect(errorOf(() => keysOf(new Misspelt())).problems).toEqual([
        'Misspelt has "secnod" in its order, which is no field. Did you mean "second"?',
      ]);
    });
  });
});
