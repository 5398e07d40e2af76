// The library in Mongoose, with models for subdocuments, maps and values of BSON. Typegoose and @nestjs/mongoose
// differ only in how a class becomes a schema, so each supplies its decorators.
import * as ct from 'class-transformer';
import { MinLength } from 'class-validator';
import { Exclude, ExclusionPolicy, Field, Groups, ReadOnly, SerializedName, Since, t, WriteOnly } from 'classwire';
import mongoose, { Schema, Types } from 'mongoose';
import { Preferences } from './preferences';

export function defineLibrary({ Entity, Prop, Ref, Refs, Subdocument, Subdocuments, SubdocumentMap, modelOf }) {
  @Entity()
  class Author {
    @Prop() @ReadOnly() id!: number;
    @Prop() @SerializedName('fullName', { until: '1.x' }) name!: string;
    @Prop() @Since('2') country!: string;
    @Prop() @Groups('admin') email!: string;
    @Prop() @WriteOnly() password!: string;
    @Prop() @Exclude() token!: string;
    @Prop() notes!: string;
    @Refs('Book') @Field(() => [Book], { optional: true }) books?: Book[];
  }

  @Entity()
  class Book {
    @Prop() @ReadOnly() id!: number;
    @Prop() @Field() @MinLength(2) title!: string;
    @Prop() @Groups('admin') cost!: number;
    @Ref('Author') @Groups('credits') @Field(() => Author, { optional: true }) author?: Author;
  }

  @Entity()
  class Shelf {
    @Prop() id!: number;
    @Prop() label!: string;
    @Ref('Author') owner?: Author;
    @Refs('Book') books?: Book[];
  }

  @Entity()
  @ExclusionPolicy('none')
  class OpenAccount {
    @Prop() id!: number;
    @Prop() name!: string;
    @Prop() @Exclude() pin!: string;
  }

  @Entity()
  class LegacyAccount {
    @Prop() id!: number;
    @Prop() name!: string;
    @Prop() @ct.Exclude() pin!: string;
  }

  @Entity()
  class Room {
    @Prop() @Field() name!: string;
    @Prop() @Groups('admin') keyCode!: string;
  }

  @Entity()
  class Branch {
    @Prop() @ReadOnly() id!: number;
    @Subdocument(Room) @Field(() => Room, { merge: true }) hall!: Room;
    @Subdocuments(Room) @Field(() => [Room]) rooms!: Room[];
    @SubdocumentMap(Room) @Field(() => t.map(String, Room)) floors!: Map<string, Room>;
  }

  class Profile {
    @Field(() => Preferences, { merge: true }) loaded!: Preferences;
    @Field(() => Preferences, { merge: true }) skipped!: Preferences;
  }

  class Pseudonym extends Author {
    @Exclude() declare country: string;
  }

  const classes = { Author, Book, Shelf, OpenAccount, LegacyAccount, Branch };

  async function open({ onQuery, mongoUrl }) {
    await mongoose.connect(mongoUrl, { monitorCommands: true, autoCreate: false, autoIndex: false });
    mongoose.connection.getClient().on('commandStarted', onQuery);
    const plain = (name, paths, options = {}) => mongoose.model(name, new Schema({ id: Number, ...paths }, options));
    const models: Record<string, mongoose.Model<any>> = {
      ...Object.fromEntries(Object.entries(classes).map(([name, cls]) => [name, modelOf(cls)])),
      Badge: plain('Badge', { label: String }, { toJSON: { transform: (_, { label }) => ({ badge: label }) } }),
      Sign: plain('Sign', { label: String }, { methods: { toJSON: signToJSON } }),
      Poster: plain('Poster', { label: String }, { toJSON: { virtuals: true } }),
      Quote: plain('Quote', { source: { type: String, ref: 'Author' }, seen: [{ type: Number, ref: 'Author' }] }),
      Profile: plain('Profile', { loaded: Object, skipped: { type: Object, select: false }, photo: Buffer }),
      Invoice: plain('Invoice', { total: Schema.Types.Decimal128 }),
      // It shares only its name with the class Room.
      Room: plain('Room', { seats: Number }),
    };

    models.Pseudonym = models.Author.discriminator('Pseudonym', new Schema({}));

    return {
      models,
      types: [Author, Book, Pseudonym].map((cls) =>
        t.custom({ for: models[cls.name], wire: cls, serialize: (document) => document, deserialize: (read) => read }),
      ),
      async clear() {
        for (const { collection } of Object.values(models)) await collection.deleteMany({});
      },
      async add(name, { author, owner, shelf, ...row }) {
        const _id = objectId(row.id);
        await models[name].create({ ...row, _id, author: objectId(author), owner: objectId(owner) });
        if (author) await models.Author.updateOne({ id: author }, { $push: { books: _id } });
        if (shelf) await models.Shelf.updateOne({ id: shelf }, { $push: { books: _id } });
      },
      load: (name, id, ...paths) => models[name].findOne({ id }).populate(paths).orFail(),
      insert: (author) => models.Author.create(author),
      save: (document) => document.save(),
      countBooks: () => models.Book.countDocuments(),
      async close() {
        mongoose.deleteModel(/./);
        await mongoose.disconnect();
      },
    };
  }

  return { classes: { ...classes, Profile, Pseudonym }, open };
}

const objectId = (id?: number) => id && new Types.ObjectId(String(id).padStart(24, '0'));

function signToJSON(this: any) {
  return { sign: this.label };
}
