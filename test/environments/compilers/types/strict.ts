// Under strict types, each line that ends in `// ✗ text` must be an error whose message has that text. No other may be.
import { Field, Groups, t, Type, type FieldDecorator, type Ref } from 'classwire';

declare module 'classwire' {
  interface Register {
    strict: true;
  }
}

enum Genre {
  Poetry = 'poetry',
  Prose = 'prose',
}
enum Floor {
  Ground,
  First,
}
type Isbn = string & { readonly brand: 'Isbn' };
type Cents = number & { readonly brand: 'Cents' };
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface Spot {
  shelf: number;
  label?: string;
  readonly codes: readonly Isbn[];
}

class Author {
  @Field() name!: string;
  private secret = 1;
  greet() {
    return this.secret;
  }
}
class Poet extends Author {
  @Field() muse!: string;
}

export class Lacking {
  @Field() note?: string; // ✗ { optional: true }
  @Field() author?: Author; // ✗ { optional: true }
  @Field() due!: Date | null; // ✗ nullable: true
  @Field({ nullable: true }) returned!: Date | null; // ✗ emits no type for a member that may be null
  @Field() tags: string[] = []; // ✗ () => [Item]
  @Field() frozen!: readonly string[]; // ✗ () => [Item]
  @Field() size!: [number, number]; // ✗ t.tuple
  @Field() genre!: Genre; // ✗ t.enum
  @Field() floor: Floor = Floor.Ground; // ✗ t.enum
  @Field() language!: 'en' | 'de'; // ✗ t.enum
  @Field({ optional: true }) copies?: 1 | 3; // ✗ t.enum
  @Field() isOpen!: true; // ✗ t.enum
  @Field() code!: string | number; // ✗ t.union
  @Field() flag!: string | boolean; // ✗ t.union
  @Field() counts: Record<string, number> = {}; // ✗ t.record
  @Field() byId!: Map<number, Author>; // ✗ t.map
  @Field() seen!: Set<string>; // ✗ t.set
  @Field() isbn!: Isbn; // ✗ brand
  @Type(() => [String]) aliases?: string[]; // ✗ { optional: true }
  @Field(() => String) subtitle!: string | null; // ✗ { nullable: true }
  @Field() // ✗ () => [Item]
  get labels(): string[] {
    return [];
  }
}

export class Drifted {
  @Field({ optional: true }) title!: string; // ✗ never undefined
  @Field({ nullable: true }) pages!: number; // ✗ never null
  @Field(() => t.nullable(String)) blurb!: string; // ✗ never null
  @Field(() => String) genre!: Genre; // ✗ cannot hold
  @Field(() => Number) floor!: Floor; // ✗ cannot hold
  @Field(() => [Number]) floors!: Floor[]; // ✗ cannot hold
  @Field(() => [String]) languages!: ('en' | 'de')[]; // ✗ cannot hold
  @Field(() => t.enum(['en'])) language!: 'en' | 'de'; // ✗ refuses values
  @Field(() => [String]) notes!: (string | null)[]; // ✗ refuses values
  @Field(() => Number) age!: string; // ✗ cannot hold
  @Field(() => Author) poet!: Poet; // ✗ cannot hold
  @Field(() => t.unknown) meta!: { id: number }; // ✗ cannot hold
  @Field(() => t.object({ shelf: Number, label: String, codes: [String] })) spot!: Spot; // ✗ refuses values
  @Field(() => t.object({ shelf: Number, codes: [String] })) short!: Spot; // ✗ refuses values
}

const Loose: { optional?: boolean } = { optional: true };
const composed: FieldDecorator = Groups('staff');

export class Exact {
  @Field() title!: string;
  @Field() pages: number = 1;
  @Field() isOpen = false;
  @Field() views!: bigint;
  @Field() added!: Date;
  @Field() home!: URL;
  @Field() cover!: Uint8Array;
  @Field() author!: Author;
  @Field() anything: any;
  @Field({ optional: true }) note?: string;
  @Field({ optional: true }) limit?: number = 5;
  @Field(Loose) hint?: string;
  @composed other?: string[];
  @Field(() => Date, { optional: true, nullable: true }) due?: Date | null;
  @Type(() => t.nullable(Date)) returned!: Date | null;
  @Type(() => t.int) id!: number;
  @Type(() => t.date('unix')) stamp!: Date;
  @Type(() => t.enum(Genre)) genre!: Genre;
  @Type(() => t.enum(Floor, { by: 'name' })) floor: Floor = Floor.Ground;
  @Type(() => [t.enum(Floor)]) floors!: Floor[];
  @Type(() => t.enum([Genre.Poetry])) only!: Genre.Poetry;
  @Type(() => t.literal('book')) readonly kind = 'book';
  @Type(() => [t.enum(['en', 'de'])]) languages: ('en' | 'de')[] = [];
  @Type(() => [[t.nullable(Author)]]) grid!: readonly (readonly (Author | null)[])[];
  @Type(() => t.tuple(Number, [String])) pair!: readonly [number, readonly string[]];
  @Type(() => t.union(String, Number, Author)) code!: string | number | Author;
  @Type(() => t.record(t.unknown)) extra!: Record<string, unknown>;
  @Type(() => t.record([Number])) counts!: Readonly<Record<string, readonly number[]>>;
  @Type(() => t.map(t.int, Author)) byId!: ReadonlyMap<number, Author>;
  @Type(() => t.set(String)) seen!: ReadonlySet<Isbn>;
  @Type(() => String) isbn!: Isbn;
  @Type(() => String) path!: `/${string}`;
  @Type(() => [Number]) prices!: Cents[];
  @Type(() => t.unknown) raw!: unknown;
  @Type(() => t.unknown) json!: Json;
  @Type(() => t.object({ shelf: Number, label: String, codes: [String] }, { optional: ['label'] })) spot!: Spot;
  @Field(() => Exact, { optional: true }) next?: Ref<Exact>;
  @Type(() => [Author]) later!: Promise<Author[]>;
  @Type(() => t.generic(Page<Author>, Author)) page!: Page<Author>;
  @Field(() => [String], { optional: true }) private hidden?: string[];
  @Field() get total(): number {
    return this.hidden?.length ?? 0;
  }
  @Type(() => Number) async getUnread() {
    return 0;
  }
}

export class Page<Item> {
  @Type(() => [t.param(0)]) items!: Item[];
  @Field(() => t.param(0), { nullable: true }) first!: Item | null;
  @Type(() => t.record(t.param(0))) byName!: Record<string, Item>;
  @Type(() => t.object({ best: t.param(0) })) summary!: { best: Item };
  @Field(() => t.generic(Page, t.param(0)), { optional: true }) rest?: Page<Item>;
  @Field() total!: number;
  @Field() cursor?: string; // ✗ { optional: true }
  @Field() others!: Item[]; // ✗ () => [Item]
}
