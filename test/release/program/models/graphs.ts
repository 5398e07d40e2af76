// Subclasses, cycles, depth and migrations.
import { Discriminator, DiscriminatorValue, Field, MaxDepth, Migration, t, Type, WriteOnly, type Ref } from 'classwire';
import { make, type Cases } from '../case';

@Discriminator('kind', () => ({ car: Car, other: OtherVehicle }), { fallback: () => OtherVehicle })
abstract class Vehicle {
  @Type(() => t.int) id = 0;
}

class Car extends Vehicle {
  @Type(() => t.int) doors = 4;
}

class OtherVehicle extends Vehicle {}

@DiscriminatorValue('van')
class Van extends Car {
  @Type(() => Number) load = 0;
}

class Team {
  @Type(() => [Player]) players: Player[] = [];
  @Field(() => Player, { optional: true }) captain?: Ref<Player>;
  @Type(() => t.map(String, Player)) byPosition = new Map<string, Player>();
}

class Player {
  @Type(() => String) name = '';
  @Field(() => Team, { optional: true }) team?: Team;
}

function team() {
  const whole = new Team();
  const [ada, bo] = ['Ada', 'Bo'].map((name) => make(Player, { name, team: whole }));
  return Object.assign(whole, { players: [ada, bo], captain: bo, byPosition: new Map([['goal', ada]]) });
}

class Reply {
  @Type(() => t.int) id = 0;
  @MaxDepth(1) @Type(() => [Reply]) replies: Reply[] = [];
}

class PriceV1 {
  @Type(() => String) text = '$0';
  @WriteOnly() @Type(() => String) coupon = '';
}

@Migration({
  until: '1.x',
  shape: () => PriceV1,
  up: ({ text, coupon }: PriceV1) => make(PriceV2, { dollars: Number(text.slice(1)), coupon }),
  down: ({ dollars, coupon }: PriceV2) => make(PriceV1, { text: `$${dollars}`, coupon }),
})
class PriceV2 {
  @Type(() => Number) dollars = 0;
  @WriteOnly() @Type(() => String) coupon = '';
}

@Migration({
  until: '2.x',
  shape: () => PriceV2,
  up: ({ dollars, coupon }: PriceV2) => make(Price, { cents: Math.round(dollars * 100), coupon }),
  down: ({ cents, coupon }: Price) => make(PriceV2, { dollars: cents / 100, coupon }),
})
export class Price {
  @Type(() => t.int) cents = 0;
  @WriteOnly() @Type(() => String) coupon = '';
}

export class Order {
  @Type(() => t.record([Price])) prices: Record<string, Price[]> = {};
  @Field(() => Vehicle, { optional: true }) carrier?: Vehicle;
}

const price = () => make(Price, { cents: 1999, coupon: 'c' });
const van = () => make(Van, { id: 2, doors: 3, load: 1.5 });
const versions = ['1.0', '2.0', '3.0'].map((version) => ({ version }));

export const cases: Cases = {
  discriminator: { type: [Vehicle], value: () => [make(Car, { id: 1 }), van()], inputs: [[{ kind: 'boat', id: 3 }]] },
  'tagged subclass': { type: Van, value: van, inputs: [{ kind: 'other' }] },
  'preserved cycles': {
    type: Team,
    value: team,
    options: { cycles: 'preserve' },
    inputs: [{ captain: { $ref: '9' } }],
  },
  'omitted cycles': { type: Team, value: team, options: { cycles: 'omit' } },
  depth: {
    type: Reply,
    value: () => make(Reply, { id: 1, replies: [make(Reply, { id: 2, replies: [make(Reply, { id: 3 })] })] }),
  },
  'chained migrations': { type: Price, value: price, views: versions, inputs: [{ coupon: 'sent' }] },
  'nested migrations': {
    type: Order,
    value: () => make(Order, { prices: { tea: [price()] }, carrier: van() }),
    views: versions,
  },
};
