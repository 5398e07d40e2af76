// A billing API in three published versions, all served from one current model.
//
//   1.1 adds an invoice's due date.
//   2.0 renames its reference, splits a customer's name in two, and counts prices in cents.
import { Field, Groups, Migration, ReadOnly, SerializedName, Serializer, Since, Type, t } from 'classwire';

export const serializer = new Serializer({
  versions: ['1.0', '1.1', '2.0'],
  groups: ['Default'],
  naming: 'snake_case',
});

class CustomerV1 {
  constructor(
    @Field() readonly name: string,
    @Field() readonly email: string,
  ) {}
}

@Migration({
  until: '1.x',
  shape: () => CustomerV1,
  up: ({ name, email }: CustomerV1) => {
    const [first, ...rest] = name.split(' ');
    return new Customer(first, rest.join(' '), email);
  },
  down: (now: Customer) => new CustomerV1(`${now.firstName} ${now.lastName}`.trim(), now.email),
})
export class Customer {
  constructor(
    @Field() readonly firstName: string,
    @Field() readonly lastName: string,
    @Field() readonly email: string,
  ) {}
}

class LineV1 {
  constructor(
    @Field() readonly description: string,
    @Type(() => t.int) readonly quantity: number,
    @Field({ description: 'In dollars.', example: 12.5 }) readonly unitPrice: number,
  ) {}
}

@Migration({
  until: '1.x',
  shape: () => LineV1,
  up: (old: LineV1) => new Line(old.description, old.quantity, toCents(old.unitPrice)),
  down: (now: Line) => new LineV1(now.description, now.quantity, now.unitCents / 100),
})
export class Line {
  constructor(
    @Field() readonly description: string,
    @Type(() => t.int) readonly quantity: number,
    @Field(() => t.int, { description: 'In cents.', example: 1250 }) readonly unitCents: number,
  ) {}
}

/** What it throws reaches the client as an issue at that line. */
function toCents(dollars: number): number {
  const cents = Math.round(dollars * 100);
  if (!Number.isSafeInteger(cents) || cents / 100 !== dollars) throw new RangeError('expected a price in whole cents');
  return cents;
}

export class Invoice {
  @ReadOnly() @Type(() => t.int) id!: number;

  @SerializedName('ref', { until: '1.x' }) reference!: string;

  @Type(() => Customer) customer!: Customer;

  @Type(() => [Line]) lines!: Line[];

  @ReadOnly() @Type(() => t.enum(['open', 'paid', 'void'])) status: 'open' | 'paid' | 'void' = 'open';

  @Since('1.1') @Field(() => t.date('date'), { optional: true }) dueOn?: Date;

  @Groups('admin') @Field({ optional: true, description: 'For staff only.' }) internalNote?: string;
}
