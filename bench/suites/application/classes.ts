// One small class, once for each feature that features.mjs times.
import { Field, Migration, PostSerialize, Serializable, Serializer, t } from 'classwire';

export const serializer = new Serializer();

export class User {
  @Field(() => t.int) id!: number;
  @Field() first!: string;
  @Field() last!: string;
  @Field() email!: string;
  @Field() active!: boolean;
  @Field() balance!: number;
  @Field() createdAt!: Date;
  @Field(() => [String]) tags!: string[];
}

export class UserV1 {
  @Field(() => t.int) id!: number;
  @Field() name!: string;
  @Field() email!: string;
  @Field() active!: boolean;
  @Field() balance!: number;
  @Field() createdAt!: Date;
  @Field(() => [String]) tags!: string[];
}

@Migration({
  until: '1.x',
  shape: () => UserV1,
  up(old: UserV1) {
    const { name, ...rest } = old;
    const [first, last] = name.split(' ');
    return Object.assign(new MigratedUser(), rest, { first, last });
  },
  down(user: MigratedUser) {
    const old = new UserV1();
    old.id = user.id;
    old.name = `${user.first} ${user.last}`;
    old.email = user.email;
    old.active = user.active;
    old.balance = user.balance;
    old.createdAt = user.createdAt;
    old.tags = user.tags;
    return old;
  },
})
export class MigratedUser extends User {}

export class Product {
  @Field(() => t.int) id!: number;
  @Field(() => t.record(String)) names!: Record<string, string>;
}

export class NamedUser extends User {
  @Field() get name(): string {
    return `${this.first} ${this.last}`;
  }
}

export class LinkedUser extends User {
  @PostSerialize() addLink(plain: Record<string, unknown>) {
    plain.link = `/users/${this.id}`;
  }
}

@Serializable({
  create: (values: CreatedUser) =>
    new CreatedUser(
      values.id,
      values.first,
      values.last,
      values.email,
      values.active,
      values.balance,
      values.createdAt,
      values.tags,
    ),
})
export class CreatedUser {
  constructor(
    @Field(() => t.int) readonly id: number,
    @Field() readonly first: string,
    @Field() readonly last: string,
    @Field() readonly email: string,
    @Field() readonly active: boolean,
    @Field() readonly balance: number,
    @Field() readonly createdAt: Date,
    @Field(() => [String]) readonly tags: string[],
  ) {}
}
