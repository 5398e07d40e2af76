// The library in MikroORM on libsql, with entities for its wrappers: Ref, a lazy scalar and a one-to-one relation.
import {
  Entity,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryKey,
  Property,
  ReflectMetadataProvider,
} from '@mikro-orm/decorators/legacy';
import { Collection, MikroORM, wrap, type Ref, type Rel } from '@mikro-orm/libsql';
import * as ct from 'class-transformer';
import { MinLength } from 'class-validator';
import { Exclude, ExclusionPolicy, Field, Groups, ReadOnly, SerializedName, Since, WriteOnly } from 'classwire';
import { Preferences } from './preferences';

@Entity()
class Author {
  @PrimaryKey() @ReadOnly() id!: number;
  @Property() @SerializedName('fullName', { until: '1.x' }) name!: string;
  @Property() @Since('2') country!: string;
  @Property({ nullable: true }) @Groups('admin') email!: string;
  @Property() @WriteOnly() password!: string;
  @Property({ nullable: true }) @Exclude() token!: string;
  @Property({ nullable: true }) notes!: string;

  @OneToMany(() => Book, (book) => book.author, { orphanRemoval: true })
  @Field(() => [Book], { optional: true })
  books = new Collection<Book>(this);
}

@Entity()
class Book {
  @PrimaryKey() @ReadOnly() id!: number;
  @Property() @Field() @MinLength(2) title!: string;
  @Property() @Groups('admin') cost!: number;
  @ManyToOne(() => Author) @Groups('credits') @Field(() => Author, { optional: true }) author!: Author;
  @ManyToOne(() => Shelf, { nullable: true }) shelf?: Rel<Shelf>;
}

@Entity()
class Shelf {
  @PrimaryKey() id!: number;
  @Property() label!: string;
  @ManyToOne(() => Author) owner!: Author;
  @OneToMany(() => Book, (book) => book.shelf) books = new Collection<Book>(this);
}

@Entity()
@ExclusionPolicy('none')
class OpenAccount {
  @PrimaryKey() id!: number;
  @Property() name!: string;
  @Property() @Exclude() pin!: string;
}

@Entity()
class LegacyAccount {
  @PrimaryKey() id!: number;
  @Property() name!: string;
  @Property() @ct.Exclude() pin!: string;
}

@Entity()
class Badge {
  @PrimaryKey() id!: number;
  @Property() label!: string;

  toJSON() {
    return { badge: this.label };
  }
}

@Entity()
class Review {
  @PrimaryKey() @ReadOnly() id!: number;
  @Property() @Field() stars!: number;
  @Property({ type: 'text', lazy: true, ref: true }) @Field(() => String, { optional: true }) text!: Ref<string>;
  @ManyToOne(() => Book, { ref: true }) @Field(() => Book, { optional: true }) book!: Ref<Book>;
  @OneToOne(() => Reply, (reply) => reply.review, { orphanRemoval: true }) reply?: Rel<Reply>;
}

@Entity()
class Reply {
  @PrimaryKey() @ReadOnly() id!: number;
  @Property() @Field() @MinLength(2) text!: string;
  @OneToOne(() => Review) @Groups('credits') @Field(() => Review, { optional: true }) review!: Review;
}

/** Undecorated, with what MikroORM's own `toJSON` can do to a key. */
@Entity()
class Display {
  @PrimaryKey() id!: number;
  @Property({ hidden: true }) code!: string;
  @ManyToOne(() => Book, { ref: true, serializedName: 'featured' }) book!: Ref<Book>;
  @ManyToOne(() => Author, { serializer: (author) => author.name }) curator!: Author;
}

@Entity()
class Profile {
  @PrimaryKey() id!: number;
  @Property({ type: 'json' }) @Field(() => Preferences, { merge: true }) loaded!: Preferences;
  @Property({ type: 'json', lazy: true }) @Field(() => Preferences, { merge: true }) skipped!: Preferences;

  /** As in many applications, it needs its argument. MikroORM does not call it. */
  constructor(template: Profile) {
    this.loaded = template.loaded;
  }
}

export const classes = { Profile, Author, Book, Shelf, OpenAccount, LegacyAccount, Badge, Review, Reply, Display };

export async function open({ onQuery }) {
  const orm = await MikroORM.init({
    dbName: ':memory:',
    entities: Object.values(classes),
    metadataProvider: ReflectMetadataProvider,
    debug: ['query'],
    logger: onQuery,
  });
  // MikroORM 7 has dropped "Schema" and "Database" from the names of these methods.
  const schema: any = orm.schema;
  await (schema.create ?? schema.createSchema).call(schema);

  return {
    clear: () => (schema.clear ?? schema.clearDatabase).call(schema),
    add: (name, row) => orm.em.fork().insert(classes[name], { ...row }),
    load: (name, id, ...populate) => orm.em.fork().findOneOrFail(classes[name], id, { populate }),
    insert: (author) => orm.em.fork().persist(author).flush(),
    save: (entity) => wrap(entity, true).__em!.flush(),
    countBooks: () => orm.em.fork().count(Book),
    close: () => orm.close(),
  };
}
