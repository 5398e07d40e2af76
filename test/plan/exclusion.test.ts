import {
  Exclude,
  ExclusionPolicy,
  Expose,
  Field,
  Groups,
  ReadOnly,
  Serializable,
  SerializedName,
  Type,
  WriteOnly,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

onBothEngines((serializer) => {
  describe('@Exclude()', () => {
    it('wins over every other decorator, in either order and in every view', () => {
      class Vault {
        @Expose() id: number = 1;
        @Expose() @Exclude() a: number = 1;
        @Exclude() @Groups('admin') @SerializedName('bee') b: number = 1;
        @Exclude() @Expose({ serialize: () => true, deserialize: () => true }) c: number = 1;
        @Field() @Exclude() getTotal(): number {
          return 1;
        }
      }
      expect(serializer.toPlain(new Vault(), { groups: '*' })).toEqual({ id: 1 });
      expect(serializer.fromPlain({ a: 2, b: 2, bee: 2, c: 2 }, Vault)).toEqual(new Vault());
    });

    class Parent {
      @Field() id: number = 1;
      @Field() secret: string = 's';
      @Exclude() hash: string = 'h';
    }
    class Child extends Parent {
      @Exclude() secret: string = 'c';
      @Expose() hash: string = 'h';
    }

    it('hides an inherited field without changing the parent, and cannot be undone by a subclass', () => {
      expect(serializer.toPlain(new Child())).toEqual({ id: 1 });
      expect(serializer.fromPlain({ secret: 'x', hash: 'x' }, Child)).toEqual(new Child());
      expect(serializer.toPlain(new Parent())).toEqual({ id: 1, secret: 's' });
    });

    it('of a subclass holds where the parent is the declared type', () => {
      class Holder {
        @Type(() => [Parent]) items: Parent[] = [new Child()];
      }
      expect(serializer.toPlain(new Holder())).toEqual({ items: [{ id: 1 }] });
      expect(serializer.toPlain(new Child(), { type: Parent })).toEqual({ id: 1 });
    });

    it('is a mistake on a class, as is a bare @Expose()', () => {
      @Exclude()
      class Hidden {
        @Expose() id: number = 1;
      }
      @Expose()
      class Shown {
        @Expose() id: number = 1;
      }
      expect(errorOf(() => serializer.serialize(new Hidden())).problems).toEqual([
        'Hidden: @Exclude() needs a condition on a class. Undecorated properties are already left out, unless it has ' +
          "@ExclusionPolicy('none'). Remove it, or give it { serialize: (object, context) => … }.",
      ]);
      expect(errorOf(() => serializer.serialize(new Shown())).problems).toEqual([
        "Shown: @Expose() needs a condition on a class. Did you mean @ExclusionPolicy('none')?",
      ]);
    });
  });

  describe('@ReadOnly() and @WriteOnly()', () => {
    class Login {
      constructor(@ReadOnly() readonly id: number = 0) {}
      @ReadOnly() createdBy!: string;
      @WriteOnly() password!: string;
    }

    it('each keep a field to one direction', () => {
      const login = serializer.fromPlain({ id: 9, createdBy: 'me', password: 'p' }, Login);
      expect(login).toEqual({ id: 0, password: 'p' });
      expect(serializer.toPlain(login, { groups: '*' })).toEqual({ id: 0 });
    });

    it('make the read-only key unknown and the write-only key required', () => {
      expect(issuesOf(() => serializer.fromPlain({ id: 9 }, Login, { unknownKeys: 'reject' }))).toEqual([
        'password required',
        'id unknown_key',
      ]);
    });

    it('hold under partial and into', () => {
      expect(serializer.fromPlain({ id: 9, createdBy: 'me' }, Login, { partial: true })).toEqual({});
      expect(serializer.fromPlain({ id: 9, createdBy: 'me' }, Login, { into: new Login(1) })).toEqual({ id: 1 });
    });

    it('are a mistake together', () => {
      class Neither {
        @ReadOnly() @WriteOnly() value: number = 0;
      }
      expect(errorOf(() => serializer.serialize(new Neither())).problems).toEqual([
        'Neither.value is both @ReadOnly and @WriteOnly. Use @Exclude().',
      ]);
    });
  });

  describe('@ExclusionPolicy', () => {
    @ExclusionPolicy('none')
    class Settings {
      pageSize = 20;
      @Groups('admin') quota: number = 5;
      @Exclude() token = 't';
      @WriteOnly() pin: string = '0';
      theme = 'dark';
      note?: string;
      onChange = () => 1;
    }

    it("'none' writes undecorated own properties, as fields in Default", () => {
      const settings = Object.assign(new Settings(), { note: 'n', addedLater: { deep: [1] } });
      expect(serializer.serialize(settings, { groups: [], naming: 'snake_case' })).toBe(
        '{"page_size":20,"theme":"dark","note":"n","added_later":{"deep":[1]}}',
      );
      expect(serializer.toPlain(settings, { groups: ['admin'] })).toEqual({ quota: 5 });
    });

    it("'none' reads only the properties that have an initial value, checked by its type", () => {
      const input = { pageSize: 5, token: 'x', note: 'x', onChange: 'x', isAdmin: true };
      const settings = serializer.fromPlain(input, Settings);
      expect(settings).toEqual({ ...new Settings(), pageSize: 5, onChange: expect.any(Function) });
      expect(issuesOf(() => serializer.fromPlain({ pageSize: '5' }, Settings))).toEqual(['pageSize type']);
    });

    it("'none' follows each instance when their properties differ", () => {
      const list = [{ a: 1 }, { b: 2 }, {}].map((extra) => Object.assign(new Settings(), extra));
      const common = { pageSize: 20, theme: 'dark' };
      expect(serializer.toPlain(list, { groups: [] })).toEqual([{ ...common, a: 1 }, { ...common, b: 2 }, common]);
    });

    it("'none' does not take the extra columns of a row, or the properties of a subclass at a pinned root", () => {
      class Extended extends Settings {
        hash = 'h';
      }
      const options = { type: Settings, groups: [] };
      expect(serializer.toPlain({ theme: 'light', token: 't', hash: 'h' }, options)).toEqual({ theme: 'light' });
      expect(serializer.toPlain(new Extended(), options)).toEqual({ pageSize: 20, theme: 'dark' });
    });

    it("'none' is inherited, and a subclass may exclude what it takes", () => {
      class Extended extends Settings {
        @Exclude() theme = 'light';
        zoom = 2;
      }
      expect(serializer.toPlain(new Extended(), { groups: [] })).toEqual({ pageSize: 20, zoom: 2 });
      expect(serializer.toPlain(new Extended(), { groups: [], type: Settings })).toEqual({ pageSize: 20 });
    });

    it("'all' on a subclass leaves out every undecorated property, its parent's too", () => {
      @ExclusionPolicy('all')
      class Closed extends Settings {
        @Expose() shown: number = 1;
        hidden = 1;
      }
      expect(serializer.toPlain(new Closed(), { groups: [] })).toEqual({ shown: 1 });
    });

    it("'all' on a subclass holds when it is written as its parent", () => {
      @ExclusionPolicy('all')
      class Closed extends Settings {}
      expect(serializer.toPlain(new Closed(), { type: Settings })).toEqual({ quota: 5 });
    });

    it("'all' is the default, for subclasses too", () => {
      @Serializable()
      class Base {
        @Groups('Default') shown: number = 1;
        hidden = 1;
      }
      class Derived extends Base {
        token = 't';
      }
      expect(serializer.toPlain(new Derived())).toEqual({ shown: 1 });
      expect(serializer.fromPlain({ hidden: 2, token: 'x' }, Derived)).toEqual(new Derived());
    });
  });
});
