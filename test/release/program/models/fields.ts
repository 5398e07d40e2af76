// The decorators of fields, of views and of hooks.
import {
  Accessor,
  Exclude,
  ExclusionPolicy,
  Expose,
  Field,
  Groups,
  Inline,
  PostDeserialize,
  PostSerialize,
  PreDeserialize,
  PreSerialize,
  ReadOnly,
  Serializable,
  SerializedName,
  Since,
  SkipWhenEmpty,
  t,
  Transform,
  Type,
  Until,
  WriteOnly,
} from 'classwire';
import { make, type Cases } from '../case';

@Serializable({ transparent: true })
class Email {
  @Transform({ deserialize: (text) => text.toLowerCase(), serialize: (text) => text.toUpperCase() })
  @Type(() => String)
  address = '';
}

class Address {
  @Type(() => String) street = '';
  @Groups('staff') @Type(() => String) doorCode = '';
}

@Serializable({ name: 'Person', naming: 'snake_case', unknownKeys: 'reject', order: 'alphabetical' })
class Contact {
  @SerializedName('name', { aliases: ['title'] }) @Type(() => String) label = '';
  @SerializedName(['geo', 'lat']) @Type(() => Number) latitude = 0;
  @Field(() => Email, { description: 'For invoices.', example: 'A@EXAMPLE.COM', deprecated: true }) workMail!: Email;
  @Field(() => Address, { merge: true }) home = new Address();
  @SkipWhenEmpty() @Type(() => [String]) phones: string[] = [];
  @Accessor({ get: 'shout', set: (contact, nick) => (contact.nick = nick.toLowerCase()) }) @Type(() => String) nick =
    '';

  shout() {
    return this.nick.toUpperCase();
  }
}

class Basket {
  @Type(() => [String]) items: string[] = [];

  @Type(() => String) get summary() {
    return this.items.join(' and ');
  }

  @Type(() => t.int) getCount() {
    return this.items.length;
  }
}

class Account {
  @ReadOnly() @Type(() => t.int) id = 0;
  @WriteOnly() @Type(() => String) password = '';
  @Exclude() token = '';
  @Expose() @Type(() => Address) address = new Address();
  @Groups('staff', 'owner') @Type(() => String) note = '';
  @Groups({ deserialize: ['staff'] }) @Type(() => String) plan = 'free';
  @Since('1.10') @Type(() => String) county = '';
  @Until('1.x') @Type(() => String) fax = '';
  @SerializedName('zip', { until: '1.x' }) @Type(() => String) postcode = '';
  @Expose({ serialize: (account, context) => account.id === context?.id }) @Type(() => String) mail = '';
  @Exclude({ deserialize: (context) => !context?.id }) @Type(() => t.int) credit = 0;
}

class VerifiedAccount extends Account {
  @ReadOnly() override plan = 'pro';
  @Type(() => Boolean) isVerified = false;
}

@ExclusionPolicy('none')
class Settings {
  theme = 'dark';
  pageSize = 20;
  @Exclude() secret = '';
}

@Exclude({ serialize: (post) => post.isDraft })
class Post {
  @Type(() => Boolean) isDraft = false;
}

class Search {
  @Inline() @Type(() => Address) near = new Address();
  @Inline() @Type(() => t.record(String)) filters: Record<string, string> = {};
  @Exclude() tenant = 'mine';
}

@Serializable({ create: ({ cents }) => make(Money, { cents, isCreated: true }) })
class Money {
  @Type(() => t.int) cents = 0;
  isCreated = false;
}

class Span {
  @Type(() => t.int) from = 0;
  @Type(() => t.int) to = 0;
  length = 0;

  @PreDeserialize() static fromPair(plain: any) {
    return Array.isArray(plain) ? { from: plain[0], to: plain[1] } : plain;
  }

  @PostDeserialize() check() {
    if (this.to < this.from) throw new RangeError('the end is before the start');
    this.measure();
  }

  @PreSerialize() measure() {
    this.length = this.to - this.from;
  }

  @PostSerialize() addLength(plain: any) {
    plain.length = this.length;
  }
}

const address = () => make(Address, { street: 'Quay 1', doorCode: '1234' });
const ACCOUNT = { id: 7, password: 'pw', token: 'tk', note: 'n', plan: 'gold', county: 'Kent', fax: '555', credit: 5 };
const account = () => ({ ...ACCOUNT, postcode: 'N1', mail: 'a@example.com', address: address() });

const ACCOUNTS = {
  inputs: [ACCOUNT],
  views: [
    { groups: ['Default'] },
    { groups: ['owner'] },
    { groups: ['Default', { address: ['staff'] }] },
    { version: '1.9' },
    { version: '2', naming: 'kebab-case' },
    { context: { id: 7 } },
  ],
} as const;

export const cases: Cases = {
  'keys and accessors': {
    type: Contact,
    value: () => {
      const workMail = make(Email, { address: 'ada@example.com' });
      return make(Contact, { label: 'Ada', latitude: 53.8, workMail, home: address(), nick: 'al' });
    },
    inputs: [{ title: 'Bo', work_mail: 'B', phones: ['1'], home: { street: 'Hill 2' } }, { other: 1 }],
  },
  'getters and methods': { type: Basket, value: () => make(Basket, { items: ['tea', 'milk'] }) },
  views: { type: Account, value: () => make(Account, account()), ...ACCOUNTS },
  inheritance: {
    type: VerifiedAccount,
    value: () => make(VerifiedAccount, { ...account(), isVerified: true }),
    ...ACCOUNTS,
  },
  'exclusion policy': {
    type: Settings,
    value: () => make(Settings, { theme: 'light', pageSize: 5, secret: 's' }),
    inputs: [{ secret: 'sent' }],
  },
  'condition on a class': { type: [Post], value: () => [new Post(), make(Post, { isDraft: true })] },
  inlining: {
    type: Search,
    value: () => make(Search, { near: address(), filters: { color: 'red' } }),
    views: [{ groups: ['Default'] }],
    inputs: [{ tenant: 'theirs', doorCode: '1', size: 'L' }],
  },
  create: { type: Money, value: () => make(Money, { cents: 250 }) },
  hooks: { type: Span, value: () => make(Span, { from: 2, to: 5 }), inputs: [[1, 3], { from: 3, to: 1 }] },
};
