import { DefinitionError, Field, Migration, PreDeserialize, PreSerialize, Serializable, t, Transform } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';

const later = (async (value) => value) as any;

function sourceOf(action: () => unknown): string {
  const error = errorOf(action);
  expect(error).toBeInstanceOf(DefinitionError);
  return /^(.*) returned a promise\. Make it synchronous\.$/.exec(error.message)![1];
}

onBothEngines((serializer, make) => {
  describe('a function that returns a promise is a mistake, which names', () => {
    it('the field of a transform or a custom type', () => {
      class Order {
        @Transform({ serialize: later, deserialize: later }) note: string = '';
        @Field(() => t.custom({ wire: String, deserialize: later, serialize: String })) code: unknown = '';
      }
      expect([
        sourceOf(() => serializer.serialize(new Order())),
        sourceOf(() => serializer.fromPlain({ note: 'a' }, Order)),
        sourceOf(() => serializer.fromPlain({ code: 'a' }, Order)),
      ]).toEqual([
        'Order.note has a @Transform that',
        'Order.note has a @Transform that',
        'Order.code has a custom type that',
      ]);
    });

    it('a hook, by the class that declares it', () => {
      class Entity {
        @Field() id: number = 1;
        @PreSerialize() async touch() {}
        @PreDeserialize() static async prepare() {}
      }
      class Order extends Entity {}
      expect(sourceOf(() => serializer.serialize(new Order()))).toBe('Entity.touch');
      expect(sourceOf(() => serializer.fromPlain({}, Order))).toBe('Entity.prepare');
    });

    it.each(['preSerialize', 'postSerialize', 'preDeserialize', 'postDeserialize'])('the option %s', (name) => {
      class Order {
        @Field() id: number = 1;
      }
      const hooked = make({ hooks: { [name]: later } });
      expect(sourceOf(() => hooked.deserialize(hooked.serialize(new Order()), Order))).toBe(`The option hooks.${name}`);
    });

    it('the class of a factory', () => {
      @Serializable({ create: later })
      class Order {
        @Field() id: number = 1;
      }
      expect(sourceOf(() => serializer.fromPlain({ id: 2 }, Order))).toBe('Order has a "create" that');
    });

    it('the direction of a migration', () => {
      class OrderV1 {
        @Field() id: number = 1;
      }
      @Migration({ until: '1', shape: () => OrderV1, up: later, down: later })
      class Order {
        @Field() id: number = 1;
      }
      expect([
        sourceOf(() => serializer.fromPlain({}, Order, { version: '1' })),
        sourceOf(() => serializer.serialize(new Order(), { version: '1' })),
        sourceOf(() => serializer.fromPlain({}, Order, { version: '1', into: new Order() })),
      ]).toEqual(['up', 'down', 'down'].map((step) => `Order has a @Migration whose "${step}"`));
    });
  });
});
