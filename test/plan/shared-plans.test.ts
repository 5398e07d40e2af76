// Views share the plan of a class that is the same in all of them. What a value brings along must still obey its own view.
import { IsEmail } from 'class-validator';
import { Transform as CtTransform, Type as CtType } from 'class-transformer';
import {
  Discriminator,
  ExclusionPolicy,
  Field,
  Groups,
  Inline,
  Migration,
  type Options,
  PostSerialize,
  SerializedName,
  Serializer,
  Since,
  t,
  Type,
  Until,
} from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { outcomeOf } from '../properties/support/outcomes';
import { onBothEngines } from '../support/engines';

test('a class has one function in the views that agree on it and on all that it leads to', () => {
  const functions = { Address: new Set(), User: new Set(), Order: new Set() };
  const note = (name: keyof typeof functions) =>
    functions[name].add(new RegExp(`generated/(\\d+)/serialize${name}`).exec(new Error().stack!)![1]).size;
  class Address {
    @Field(() => t.unknown) extra = {};
    @Field() get seen(): number {
      return note('Address');
    }
  }
  class User {
    @Field() address: Address = new Address();
    @Since('2') nickname: string = 'Ada';
    @Field() get seen(): number {
      return note('User');
    }
  }
  class Order {
    @Field() customer: User = new User();
    @Groups('admin') cost: number = 1;
    @Field() get seen(): number {
      return note('Order');
    }
  }
  const serializer = new Serializer({ engine: 'generate' });
  for (const version of ['1', '1.5', '2', '3', '4']) {
    for (const more of ['audit', 'admin', 'support'])
      serializer.toPlain(new Order(), { version, groups: ['Default', more] });
  }
  expect(Object.values(functions).map(({ size }) => size)).toEqual([1, 2, 4]);
});

class Account {
  @Field() id: number = 1;
}
class Staff extends Account {
  @Groups('admin') salary: number = 9;
  @Since('2') badge: string = 'blue';
}
class Restricted extends Account {
  @Groups('admin') @Since('2') override id: number = 1;
}
class Team {
  @Field() lead: Account = new Staff();
}
class Bag {
  @Field(() => t.unknown) content: unknown = { staff: [new Staff()] };
}
class Shaped {
  @Field(() => t.object({ id: Number })) owner: { id: number } = new Restricted();
}
class Hooked {
  @PostSerialize() add(plain: any) {
    plain.staff = new Staff();
  }
}
@ExclusionPolicy('none')
class Open {
  staff = new Staff();
}
class Plugged {
  @CtType(() => Account) owner = new Restricted();
}
class Late {
  @CtTransform(({ options }) => options.version) declare seen: unknown;
}
class LateHolder {
  @CtType(() => Staff) declare staff: Staff;
}
class Renamed {
  @SerializedName('zip', { until: '1.x' }) postcode: string = 'T12';
}
class Bounded {
  @Since('1') since!: string;
}

@Discriminator('kind', () => ({ card: Card }))
abstract class Payment {
  @SerializedName('type', { since: '2' }) kind!: string;
}
class Card extends Payment {}

class PriceV1 {
  @Field() dollars: number = 1;
}
@Migration({ until: '1.x', shape: () => PriceV1, up: () => new Price(), down: () => new PriceV1() })
class Price {
  @Field() cents: number = 100;
}
class Priced {
  @Groups('nobody') @Inline() price: Price = new Price();
  @Inline() @Type(() => t.record(t.unknown)) rest: object = { dollars: 2, cents: 3 };
}

class Contact {
  @Field() name: string = '';
}
class Mailed extends Contact {
  @Groups('admin') @IsEmail() email: string = 'none';
}
class ClientV1 {
  @Field() name: string = '';
}
@Migration({ until: '2.x', shape: () => ClientV1, up: () => new Client(), down: () => new ClientV1() })
class Client {
  @Field() contact: Contact = new Mailed();
}

class Retired {
  @Until('1.x') fax: string = '1';
}
class Office {
  @Field() retired: Retired = new Retired();
  @Field() account: Account = new Account();
}

const CALLS: Record<string, (serializer: Serializer, view: Options) => unknown> = {
  'a subclass in a field': (serializer, view) => serializer.serialize(new Team(), view),
  'a subclass as plain data': (serializer, view) => serializer.toPlain(new Team(), view),
  'a subclass at a typed root': (serializer, view) =>
    serializer.serialize(new Restricted(), { ...view, type: Account }),
  'an instance in t.unknown': (serializer, view) => serializer.serialize(new Bag(), view),
  'an instance in t.object': (serializer, view) => serializer.serialize(new Shaped(), view),
  'an instance from a hook': (serializer, view) => serializer.serialize(new Hooked(), view),
  'an instance in an undecorated property': (serializer, view) => serializer.serialize(new Open(), view),
  "a subclass under class-transformer's @Type": (serializer, view) => serializer.serialize(new Plugged(), view),
  'a class in a property that only the instance shows': (serializer, view) =>
    serializer.serialize(Object.assign(new LateHolder(), { staff: new Staff() }), view),
  'a transform that is told the view': (serializer, view) =>
    serializer.serialize(Object.assign(new Late(), { seen: 0 }), view),
  'a subclass that is patched': (serializer, view) =>
    serializer.deserialize('{"id":2}', Account, { ...view, into: new Restricted() }),
  'a renamed field': (serializer, view) => serializer.serialize(new Renamed(), view),
  'a field that only a version requires': (serializer, view) => serializer.deserialize('{}', Bounded, view),
  'a renamed tag': (serializer, view) => serializer.serialize(new Card(), view),
  'the keys of a class that is inlined out of view': (serializer, view) => serializer.serialize(new Priced(), view),
  'the constraints of a subclass that a migration makes': (serializer, view) => [
    serializer.deserialize('{}', Contact, view),
    serializer.deserialize('{}', Client, view),
  ],
  'the names in a schema': (serializer, view) => [
    serializer.serialize(new Office(), view),
    Object.keys(serializer.jsonSchema([Office], view).$defs!),
  ],
};

const VIEWS: Options[] = [undefined, '1', '2', '3'].flatMap((version) =>
  [['Default'], ['Default', 'admin'], ['Default', 'audit']].map((groups) => ({ version, groups })),
);

onBothEngines((_, make) => {
  const fresh = () => make({ plugins: [classValidator(), classTransformer()] });

  test.each(Object.keys(CALLS))('%s obeys each view, whichever came first', (name) => {
    const alone = VIEWS.map((view) => outcomeOf(() => CALLS[name](fresh(), view)));
    expect(new Set(alone.map((outcome) => JSON.stringify(outcome))).size).toBeGreaterThan(1);
    for (const first of VIEWS) {
      const serializer = fresh();
      const outcomes = [first, ...VIEWS].map((view) => outcomeOf(() => CALLS[name](serializer, view)));
      expect(outcomes.slice(1)).toEqual(alone);
    }
  });
});
