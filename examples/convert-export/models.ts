// A customer in two API versions. Version 2 renames a key, drops one and adds one.
import { Field, SerializedName, Serializer, Since, t, Type, Until } from 'classwire';

export const api = new Serializer({ versions: ['1.0', '2.0'], naming: 'snake_case' });

export class Customer {
  @Type(() => t.int) id!: number;
  @Field() name!: string;
  @SerializedName('zip', { until: '1.x' }) @SerializedName('postcode', { since: '2.0' }) postcode!: string;
  @Field() joinedAt!: Date;
  @Until('1.x') @Field({ optional: true }) fax?: string;
  @Since('2.0') @Type(() => [String]) tags: string[] = [];
}

/** Made-up customers, for a run without a file. */
export function* sampleCustomers(count: number): Generator<Customer> {
  for (let id = 1; id <= count; id++) {
    const values = { id, name: `Customer ${id}`, postcode: String(10_000 + (id % 90_000)), fax: '555-0100' };
    yield Object.assign(new Customer(), values, { joinedAt: new Date(Date.UTC(2020, 0, 1, 0, id)) });
  }
}
