// Sources for `fix`, with the edits that it should make in «».

/** A library's catalogue, whose fields have every kind of annotation. It compiles in both decorator modes. */
export const CATALOGUE = {
  'kinds.ts': `
export enum Format { Print = 'print', Audio = 'audio', 'Large print' = 'large' }
export enum Shelf { Low, Middle, Top }
export const enum Floor { Ground, First }
export const GENRES = ['poetry', 'crime', 'history'] as const;
export type Language = 'fr' | 'en' | 'de';
export type Isbn = string & { readonly __brand: 'Isbn' };
export interface Place { room: string; row?: number; lit: boolean | null }
`,
  'catalogue.ts': `
import { Discriminator, Field, Groups, Since«, t» } from 'classwire';
import { Floor, Format, GENRES, Shelf, type Isbn, type Language, type Place } from './kinds';

export class Pair<Left, Right> {
  @Field(«() => t.param(0)») left!: Left;
  @Field(«() => [t.param(1)], { optional: true }») right?: Right[];
}
export class Person {
  @Field(«() => t.literal('person')») readonly kind = 'person';
  @Field(«() => String, { nullable: true }») name!: string | null;
}
export class Firm {
  @Field(«() => t.literal('firm')») kind!: 'firm';
}
@Discriminator('by', () => ({ post: Post }))
export abstract class Delivery {}
export class Post extends Delivery {
  @Field(«() => t.enum([3, 1, -2])») days!: 3 | 1 | -2;
}
export class Book {
  @Field(«() => String») isbn!: Isbn;
  @Field(«() => t.enum(Format)») format!: Format;
  @Field(«() => t.enum([Format.Audio, Format['Large print']])») aid!: Exclude<Format, Format.Print>;
  @Field(«() => t.enum(Shelf)») shelf: Shelf = Shelf.Low;
  @Field(«() => t.enum([Floor.Ground, Floor.First])») floor!: Floor;
  @Field(«() => [t.enum(GENRES)]») genres!: readonly (typeof GENRES)[number][];
  @Field(«() => t.set(t.enum(['fr', 'en', 'de']))») languages!: ReadonlySet<Language>;
  @Field(«() => t.map(Number, t.nullable(Date))») loans!: Map<number, Date | null>;
  @Field(«() => t.record([Boolean])») flags!: Partial<Record<string, boolean[]>>;
  @Field(«() => t.record(t.unknown), { optional: true }») extra?: { [key: string]: any } & { public?: any };
  @Field(«() => t.tuple(Number, String)») size!: [height: number, unit: string];
  @Field(«() => t.union(String, Firm, Person), { optional: true, nullable: true }») owner?: Person | Firm | string | null;
  @Field(«() => t.union(t.literal('never'), Date)») due!: Date | 'never';
  @Field(«() => t.generic(Pair, BigInt, Person)») lender!: Pair<bigint, Person>;
  @Field(«() => [Delivery]») deliveries: Array<Delivery> = [];
  @Field(«() => Book, { optional: true }») sequel?: Readonly<Book>;
  @Field(«() => t.unknown») notes!: unknown;
  @Field(«() => t.object({ room: String, row: Number, lit: t.nullable(Boolean) }, { optional: ['row'] })») place!: Place;
  @Field(«() => t.object({ room: String }, { optional: ['room'] })») wish!: Partial<Pick<Place, 'room'>>;
  @Field(«() => t.object({ fr: Number, en: Number, de: Number })») copies!: Record<Language, number>;
  @Field(«() => t.object({ name: t.nullable(String), 'e-mail': String })») buyer!: Pick<Person, 'name'> & { 'e-mail': string };
  «@Field(() => [Number], { optional: true }) »@Groups('staff') private prices?: number[];
  «@Field(() => String, { nullable: true })
  »@Since('2') // The old shop had none.
  @Groups('Default')
  series!: string | null;

  @Field(«() => Number, { optional: true }») get price() {
    return this.prices?.[0];
  }
  @Field(«() => [String]») getKeywords(): string[] {
    return [];
  }
}
`,
};

/** Members that only legacy decorators have, and those that the emitted metadata covers. */
export const EMITTED = {
  'emitted.ts': `
import { Field«, t, type Ref» } from 'classwire';

class Stamp {
  @Field() count = 0;
}
export class Card {
  @Field() id!: number;
  @Field() issued!: Date;
  @Field() stamp!: Stamp;
  @Field(«{ optional: true }») nickname?: string;
  @Field(«() => Card, { optional: true }») previous?: Card;
  @Field(«() => Branch») branch!: «Ref<»Branch«>»;
  @Field(«() => Boolean») isActive = true;

  constructor(
    @Field() readonly name: string,
    @Field(«() => t.enum(['child', 'adult'])») private readonly age: 'child' | 'adult',
    @Field(«{ optional: true }») readonly pin?: number,
  ) {}

  @Field() get isAdult(): boolean {
    return this.age === 'adult';
  }
}
class Branch {
  #tags: string[] = [];
  @Field(«() => [String]») get tags(): string[] {
    return this.#tags;
  }
  set tags(tags) {
    this.#tags = tags;
  }
}
`,
};

export const STATED = {
  'drift.ts': `
import { Field, t«, Type→» } from 'classwire';
«import { Stale } from './stated';
→»
export class Drift {
  @Field(() => «String→t.enum(['a', 'b'])») narrowed!: 'a' | 'b';
  @Field(() => t.enum(['a'«, 'b'»])) grown!: 'a' | 'b';
  @Field(() => «t.int→String») retyped!: string;
  @Field(() => «[»t.date('unix')«]») listed!: Date[];
  @Field(() => «[»t.date('rfc2822')«]») mailed!: Date[];
  @Field(() => «[»t.coerce(t.int)«]»«, { optional: true }») coerced?: number[];
  @Field(() => t.coerce(t.nullable(Number))) coercedOrNull!: number | null;
  @Field(() => «[t.int]→t.int») unlisted!: number;
  @Field(() => «t.int→t.union(t.int, String)») widened!: number | string;
  @Field(() => t.object({ at: t.date('unix')«, by: String» })) stamp!: { at: Date; by: string };
  @Field(() => «t.nullable(Date)→Date») notNull!: Date;
  @Field(() => «Stale→Date») renamed!: Date;
  @«Type→Field»(() => [t.int]«, { optional: true }») ids?: number[];
  @Field(«{ optional: true }→») required!: string;
  @Field({« nullable: true,→» description: 'A name.' }) described!: string;
  @Field({ description: 'A name.'«, optional: true, nullable: true→» }) trailing!: string;
  @Field({ optional: «false→true» }) denied?: string;
  @Field(«() => String, »{
    description: 'Free text.', // Shown in the schema.
«    optional: true,
    nullable: true,
»  })
  comment?: string | null;
}
`,
  'stated.ts': `
import { Exclude, Field, Groups, t, Type } from 'classwire';

const Pattern = t.custom({ wire: String, deserialize: (text) => new RegExp(text), serialize: String });
const ABSENT = { optional: true } as const;
type Json = string | Json[];

export class Stale {
  @Field() name!: string;
}
class Account extends Stale {
  @Field() hash!: string;
}
export class Stated {
  @Type(() => t.int) id!: number;
  @Type(() => t.coerce(Number)) loose!: number;
  @Type(() => t.coerce([t.int])) looseList!: number[];
  @Type(() => t.date('rfc2822')) sent!: Date;
  @Type(() => [t.date('unix')]) seen!: readonly Date[];
  @Type(() => t.nullable(String)) text!: string | null;
  @Type(() => t.enum(['a'])) stricter!: string;
  @Type(() => t.json([Number])) stored!: number[];
  @Type(() => t.delimited(t.int)) joined!: number[];
  @Type(() => t.schema(String, { '~standard': { version: 1, vendor: 'x', validate: (value) => ({ value }) } })) checked!: string;
  @Type(() => Pattern) pattern!: RegExp;
  @Type(() => t.unknown) json!: Json;
  @Type(() => Stale) account!: Account;
  @Type(() => «[»Stale«]») accounts!: Account[];
  @Type(() => «t.set(»t.enum(['a'])«)») letters!: Set<string>;
  @Field(ABSENT) shared?: string;
  @Field({ optional: true }) limit: number = 20;
  @Field(«{ optional: true }») @Type(() => t.int) apart?: number;
  @Type(() => Stale) owner!: Stale;
  @Exclude() secret?: string[];
  @Field(() => t.date('unix'), { optional: true }) at?: Date;
  @Field(() => String, { nullable: true }) title!: string | null;
}
export class Heir extends Stated {
  @Groups('a') declare account: Account;
  @Field(«() => Account») declare owner: Account;
  «@Field({ optional: false }) »@Groups('a') declare at: Date;
  @Field(«() => String, { nullable: false }») declare title: string;
}
`,
};

export const IMPORTS = {
  'shop/money.ts': `
import { Field } from 'classwire';
export class Money { @Field() cents!: number }
export class Tax { @Field() rate!: number }
export default class Coupon { @Field() code!: string }
export namespace Bank { export class Account { @Field() iban!: string } }
enum Secret { A = 'a', B = 'b' }
export type Mode = Secret;
`,
  'shop/aliases.ts': `
import type Coupon from './money';
import type { Bank, Money } from './money';
export type Prices = Money[];
export type Offer = Coupon | null;
export type Accounts = Bank.Account[];
export type { Tax } from './money';
`,
  'promoted.ts': `
import { Field«, t» } from 'classwire';
import «type →»{ Money, «type »Mode } from '@shop/money';
import { «type →»Parcel } from 'post';
export class Promoted {
  @Field(«() => Money») price!: Money;
  @Field(«() => t.enum(['a', 'b'])») mode!: Mode;
  @Field(«() => [Parcel]») parcels!: Parcel[];
}
`,
  'added.ts': `
import { Field } from "classwire"
import type { Accounts, Offer, Prices } from "./shop/aliases" // Only types.
«import Coupon, { Bank, Money as Money2 } from "@shop/money"
»
export type Money = number
export class Added {
  @Field(«() => [Money2]») prices!: Prices
  @Field(«() => Coupon, { nullable: true }») offer!: Offer
  @Field(«() => [Bank.Account]») accounts!: Accounts
}
`,
  'type-export.ts': `
import { Field } from 'classwire';
import type { Tax } from './shop/aliases';
«import { Tax as Tax2 } from '@shop/money';
»export class Taxed { @Field(«() => Tax2») tax!: Tax }
`,
  'whole.ts': `
import * as cw from 'classwire';
import «type →»* as shop from './shop/money';
export class Whole { @cw.Field(«() => cw.t.set(shop.Money)») prices!: Set<shop.Money> }
`,
  'wire.ts': `export { Groups as Views } from 'classwire';\nexport const Field = (): PropertyDecorator => () => {};\n`,
  'taken.ts': `
import { Field, Views } from './wire';
«import { Field as WireField, t as wire } from 'classwire';
»export const t = 1;
export function make(Number: 1) {
  class Taken {
    «@WireField(() => wire.set(globalThis.Number)) »@Views('a') ids!: Set<number>;
    @Field() foreign?: string[];
  }
  return [Taken, Number];
}
`,
  'windows.ts': `\uFEFF// Grüße 😀\r\nimport {\r\n\tGroups«,»\r\n«\tField,\r\n\tt\r\n»} from "classwire";\r\nexport class Windows {\r\n\t/** Kept. */\r\n\t«@Field(() => t.enum(["it's", "\\"é\\""]))\r\n\t»@Groups("a")\r\n\tword!: 'it\\'s' | '"é"';\r\n}`,
  'node_modules/post/package.json': '{ "name": "post" }',
  'node_modules/post/index.d.ts': 'export declare class Parcel { weight: number }',
};

export const PATHS = { paths: { '@shop/*': ['./shop/*'] } };

/** Each field of Left is reported, and left as it is. */
export const UNSAYABLE = {
  'private.ts': `class Private { x = 1 }\nexport type Privates = Private[];\n`,
  'unsayable.ts': `
import { Type as Convert } from 'class-transformer';
import { Accessor, Field, Groups, t, Type } from 'classwire';
import type { Privates } from './private';

interface Tree { children: Tree[] }
class User { @Field() name!: string; @Groups('admin') hash!: string }
class Team { @Type(() => t.int) size!: number }
const Code = t.custom({ wire: String, deserialize: (text) => text.trim(), serialize: String });
const SETTINGS = { description: 'Shared.' };
const Money = () => Type(() => t.int);

export class Left {
  @Field() tree?: Tree;
  @Field() when!: string | Date;
  @Field() either!: User | Team;
  @Field() width!: \`\${number}px\`;
  @Field() rest!: [string, ...number[]];
  @Field() holes!: (string | undefined)[];
  @Field() byNumber!: Record<number, string>;
  @Field() anything!: object;
  @Field() callback!: () => void;
  @Field() items = [];
  @Field() copy!: Partial<User>;
  @Field() picked!: Pick<Team, 'size'>;
  @Field() privates!: Privates;
  @Accessor({ get: () => '' }) through!: string[];
  @Groups('a') @Convert(() => Number) converted!: number[];
  @Groups('a') @Money() cents!: number | null;
  @Field(SETTINGS) shared?: string;
  @Type(() => Code) private code!: number;
  @Type(() => [/* once */ String]) private commented!: number[];
  sum = () => [this.code, this.commented];
}

class Page<T> { @Field(«() => [t.param(0)]») items!: T[]; @Field() total!: number }
export class Feed<T> extends Page<T> {}
export class Teams extends Page<Team> { @Field(«() => [Team]») declare items: Team[] }
export class Users extends Page<User> {}
`,
};

export const REPORTS = [
  'Left.tree has a type that contains itself, which only a class can do. State its type by hand.',
  'Left.when has a union in which two members are strings on the wire. State its type by hand.',
  'Left.either has a union of objects that no literal field tells apart. State its type by hand.',
  'Left.width has a pattern of text. State its type by hand.',
  'Left.rest has a tuple of no fixed length. State its type by hand.',
  'Left.holes has undefined as an item, which JSON cannot hold. State its type by hand.',
  'Left.byNumber has a record whose keys are not any string. State its type by hand.',
  'Left.anything has an object whose keys are not declared. State its type by hand.',
  'Left.callback has a function, which JSON cannot hold. State its type by hand.',
  'Left.items has no annotation to read. Give it one.',
  'Left.copy has a copy of the class member "hash", which would lose what its class says about it. State its type by hand.',
  'Left.picked has a copy of the class member "size", which would lose what its class says about it. State its type by hand.',
  'Left.privates has the class Private, which no import reaches. Export it, and import it here.',
  'Left.through goes through @Accessor, whose type may not be that of the member. State its type by hand.',
  "Left.converted is converted by class-transformer's @Type. State its type by hand.",
  'Left.cents has @Money, which may give it a type. State its type by hand.',
  'Left.shared has options that are not written out. Change optional by hand.',
  'Left.code states Code, which has no place in Number, the type of its annotation. Change it by hand.',
  'Left.commented has a comment inside a type that should be [Number]. Change it by hand.',
  'Users.items is inherited from Page with a type parameter. Redeclare it here with @Field().',
];
