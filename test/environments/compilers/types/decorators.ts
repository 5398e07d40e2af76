// What the decorators accept and refuse. This file is checked in both decorator modes.
import { Exclude, Field, Groups, Migration, PostDeserialize, PreDeserialize, Serializable, t, Type } from 'classwire';
import type { Ref } from 'classwire';

class Address {
  city = '';
}
class Office extends Address {
  floor = 0;
}
class Animal {
  legs = 0;
}
class Page<Item> {
  @Type(() => [t.param(0)]) items: Item[] = [];
  @Type(() => t.param(0)) first!: Item;
}
enum Suit {
  Hearts = 'h',
  Spades = 's',
}
type Email = string & { readonly brand: 'email' };

export class Fits {
  @Type(() => String) name!: string;
  @Type(() => String) optional?: string;
  @Type(() => String) narrowed: 'a' | 'b' = 'a';
  @Type(() => String) branded!: Email;
  @Type(() => Boolean) flag = false;
  @Type(() => t.int) count = 0;
  @Type(() => BigInt) big = 0n;
  @Type(() => t.enum(Suit)) suit = Suit.Hearts;
  @Type(() => t.enum(['a', 'b'])) wider!: string;
  @Type(() => t.nullable(Date)) seen: Date | null = null;
  @Field(() => Date, { nullable: true }) left: Date | null = null;
  @Field(() => t.nullable(Date), { optional: true }) maybe?: Date | null;
  @Type(() => Office) subclass!: Address;
  @Type(() => [Address]) chosenByTag!: Office[];
  @Type(() => Address) wrapped!: Ref<Address>;
  @Type(() => [Address]) list: Address[] = [];
  @Type(() => [[Number]]) frozen: readonly (readonly number[])[] = [];
  @Type(() => t.tuple(Number, String)) pair!: readonly [number, string];
  @Type(() => t.set(String)) set: ReadonlySet<string> = new Set();
  @Type(() => t.map(String, Address)) map = new Map<string, Address>();
  @Type(() => t.record(Number)) record: Partial<Record<string, number>> = {};
  @Type(() => t.union(Address, String)) either!: Address | string;
  @Type(() => t.generic(Page, Address)) page!: Page<Address>;
  @Type(() => t.unknown) free!: { any: 'shape' };
  @Type(() => Uint8Array) bytes = new Uint8Array();
  @Type(() => Fits) self?: Fits;
  @Type(() => Number) anything: unknown;
  @Type(() => Number) protected kept = 0;
  @Type(() => Number) private hidden = 0;
  @Type(() => Number) accessor stored = 0;
  @Field() @Groups('a') @Exclude() untyped = new Animal();

  @Type(() => Number) get total(): number {
    return this.hidden;
  }
  @Type(() => Number) set limit(limit: number) {
    this.hidden = limit;
  }
  @Type(() => [String]) getTags(): string[] {
    return [];
  }
  @PreDeserialize() static unwrap(plain: unknown): unknown {
    return plain;
  }
  @PostDeserialize() check(): void {}
}

export class Mismatches {
  // @ts-expect-error: a string is not a number
  @Type(() => String) count!: number;
  // @ts-expect-error: the same through @Field
  @Field(() => String, { optional: true }) size?: number;
  // @ts-expect-error: a bigint is not a number
  @Type(() => BigInt) id!: number;
  // @ts-expect-error: a date is not its text
  @Type(() => Date) seen!: string;
  // @ts-expect-error: another class
  @Type(() => Animal) address!: Address;
  // @ts-expect-error: one is not a list
  @Type(() => Address) list!: Address[];
  // @ts-expect-error: a list is not one
  @Type(() => [Address]) one!: Address;
  // @ts-expect-error: other items
  @Type(() => [String]) numbers!: number[];
  // @ts-expect-error: a list is not a set
  @Type(() => [String]) set!: Set<string>;
  // @ts-expect-error: other values
  @Type(() => t.map(String, Number)) map!: Map<string, string>;
  // @ts-expect-error: the property cannot be null
  @Type(() => t.nullable(String)) name!: string;
  // @ts-expect-error: nor can this one
  @Field(() => String, { nullable: true }) bio!: string;
  // @ts-expect-error: nor can its items
  @Type(() => [t.nullable(String)]) names!: string[];
  // @ts-expect-error: the property holds only one member
  @Type(() => t.union(String, Number)) text!: string;
  // @ts-expect-error: other members
  @Type(() => t.enum(['a', 'b'])) letter!: 'c' | 'd';
  // @ts-expect-error: a member too many
  @Type(() => t.enum(['a', 'b', 'c'])) fewer!: 'a' | 'b';
  // @ts-expect-error: another type argument
  @Type(() => t.generic(Page, Animal)) page!: Page<Address>;
  // @ts-expect-error: an accessor is checked
  @Type(() => String) accessor stored = 0;
  // @ts-expect-error: the type must be in a function
  @Type([String]) bare!: string[];
  // @ts-expect-error: no such option
  @Field({ optinal: true }) misspelt?: string;

  // @ts-expect-error: a getter is checked
  @Type(() => String) get total(): number {
    return 0;
  }
  // @ts-expect-error: a method is checked by its result
  @Type(() => String) getSum(): number {
    return 0;
  }
}

class PriceV1 {
  dollars = 0;
}

@Serializable({ name: 'Price' })
@Migration({
  until: '1.x',
  shape: () => PriceV1,
  up: (old: PriceV1) => new Price(old.dollars * 100),
  down: (now: Price) => ({ dollars: now.cents / 100 }),
})
export class Price {
  constructor(readonly cents: number) {}
}

// @ts-expect-error: it is the migration of another class
@Migration({ until: '1', shape: () => PriceV1, up: () => new Price(0), down: (_: Price) => new PriceV1() })
export class Unrelated {
  name = '';
}

// @ts-expect-error: `up` takes another shape
Migration({ until: '1', shape: () => PriceV1, up: (_: Address) => new Price(0), down: (_: Price) => new PriceV1() });
// @ts-expect-error: `up` gives another class than `down` takes
Migration({ until: '1', shape: () => PriceV1, up: (_: PriceV1) => new Animal(), down: (_: Price) => new PriceV1() });
// @ts-expect-error: `down` gives another shape
Migration({ until: '1', shape: () => PriceV1, up: (_: PriceV1) => new Price(0), down: (_: Price) => new Address() });
