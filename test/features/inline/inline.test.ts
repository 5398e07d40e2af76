import {
  Exclude,
  Expose,
  Field,
  Groups,
  Inline,
  ReadOnly,
  Serializable,
  SerializedName,
  t,
  Type,
  Until,
  WriteOnly,
  type Ref,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

class Address {
  constructor(
    @Field() readonly street: string,
    @Field() readonly city: string,
  ) {}
}

class Customer {
  @Field() id: number = 1;
  @Inline() address!: Address;
  @Field() name: string = 'Ada';
}

onBothEngines((serializer) => {
  describe('an inlined class', () => {
    const json = '{"id":1,"street":"High St","city":"Leeds","name":"Ada"}';

    it('has its keys at its place in the parent', () => {
      const customer = serializer.deserialize(json, Customer, { unknownKeys: 'reject' });
      expect(customer.address).toStrictEqual(new Address('High St', 'Leeds'));
      expect(serializer.serialize(customer)).toBe(json);
    });

    it('reports issues at the keys of the parent, each once', () => {
      const read = (input: object) => issuesOf(() => serializer.fromPlain(input, Customer, { unknownKeys: 'reject' }));
      expect(read({})).toEqual(['street required', 'city required']);
      expect(read({ street: 1, city: 'c', address: {} })).toEqual(['street type', 'address unknown_key']);
      const row = { address: { street: 1 } };
      expect(errorOf(() => serializer.serialize(row, { type: Customer })).path).toEqual(['street']);
    });

    it('is absent when it is optional and none of its keys came, and whole when one did', () => {
      class Lead {
        @Inline() @Field({ optional: true }) address?: Address;
      }
      expect(serializer.fromPlain({}, Lead).address).toBeUndefined();
      expect(issuesOf(() => serializer.fromPlain({ city: 'c' }, Lead))).toEqual(['street required']);
      expect(serializer.fromPlain({}, Customer, { missingKeys: 'ignore' }).address).toBeUndefined();
    });

    it('writes no key for null, and reads that back', () => {
      class Lead {
        @Inline() @Field(() => Address, { nullable: true }) address!: Address | null;
      }
      expect(serializer.serialize({ address: null }, { type: Lead })).toBe('{}');
      expect(serializer.deserialize('{}', Lead).address).toBeNull();
    });

    it('is built from no keys when it is required and all its fields have defaults', () => {
      class Paging {
        @Field() limit: number = 20;
      }
      class Search {
        @Inline() paging!: Paging;
      }
      expect(serializer.fromPlain({}, Search).paging).toStrictEqual(new Paging());
    });

    it('may inline another', () => {
      class Order {
        @Inline() customer!: Customer;
      }
      const order = serializer.deserialize(json, Order, { unknownKeys: 'reject' });
      expect(order.customer.address.city).toBe('Leeds');
      expect(serializer.serialize(order)).toBe(json);
    });

    it("does not take its parent's keys for unknown ones", () => {
      @Serializable({ unknownKeys: 'reject' })
      class Strict {
        @Field() a!: number;
      }
      class Outer {
        @Inline() strict!: Strict;
        @Field() b!: number;
      }
      expect(serializer.fromPlain({ a: 1, b: 2 }, Outer)).toEqual({ strict: { a: 1 }, b: 2 });
    });

    it('leaves with all its keys when it is out of view', () => {
      class Private {
        @Groups('admin') @Inline() address!: Address;
      }
      const address = new Address('s', 'c');
      expect(serializer.toPlain({ address }, { type: Private, groups: [] })).toEqual({});
      expect(serializer.fromPlain({ ...address }, Private, { groups: [] }).address).toBeUndefined();
    });

    it('cannot share a key, have a name, be a list or a scalar, or hold itself', () => {
      class Broken {
        @Field() city: string = '';
        @Inline() @SerializedName('at') address!: Address;
        @Inline() @Type(() => [Number]) list: number[] = [];
        @Inline() count: number = 0;
      }
      class Endless {
        @Inline() @Type(() => Endless) next!: Ref<Endless>;
      }
      expect(errorOf(() => serializer.serialize(new Broken())).problems).toEqual([
        'Broken.address is @Inline, so it has no key of its own. Remove @SerializedName.',
        'Broken.list is @Inline, which needs a class or a t.record. Remove it, or change the type.',
        'Broken.count is @Inline, which needs a class or a t.record. Remove it, or change the type.',
        'Broken.city and Broken.address are both at $.city. ' +
          'Rename one with @SerializedName, or part them with @Since and @Until.',
      ]);
      expect(errorOf(() => serializer.serialize(new Endless())).problems).toEqual([
        'Endless.next inlines a class that it is part of. Remove @Inline.',
      ]);
    });
  });

  describe('an inlined record', () => {
    class Labelled {
      @Field() id: string = 'own';
      @Inline() @Type(() => t.record(String)) labels: Record<string, string> = {};
    }

    it('holds the keys that no field claims, checked, so that none is unknown', () => {
      const json = '{"id":"1","someKey":"v","labels":"l","__proto__":"p"}';
      const labelled = serializer.deserialize(json, Labelled, { unknownKeys: 'reject' });
      expect(Object.keys(labelled.labels)).toEqual(['someKey', 'labels', '__proto__']);
      expect(serializer.serialize(labelled, { naming: 'snake_case' })).toBe(json);
      expect(issuesOf(() => serializer.fromPlain({ size: 1 }, Labelled))).toEqual(['size type']);
    });

    class Audit {
      @Groups('staff') auditor: string = '';
    }
    class Guarded {
      @Inline() @Type(() => t.record(t.unknown)) rest: Record<string, unknown> = {};
      @Groups('staff') @SerializedName('is_admin', { aliases: ['admin'] }) isAdmin: boolean = false;
      @Until('1') oldRole: string = '';
      @SerializedName('zip', { until: '1' }) @Field({ optional: true }) postcode?: string;
      @Exclude() passwordHash = '';
      @ReadOnly() @Field({ optional: true }) id?: number;
      @WriteOnly() @Field({ optional: true }) pin?: string;
      @Exclude({ serialize: () => true, deserialize: () => true }) plan: string = '';
      @Groups('staff') @SerializedName(['geo', 'lat']) lat: number = 0;
      @Inline() audit: Audit = new Audit();
    }
    const view = { groups: [], version: '2', naming: 'snake_case' } as const;
    const reserved = ['is_admin', 'admin', 'isAdmin', 'old_role', 'zip', 'password_hash', 'id', 'pin', 'plan', 'geo'];

    it.each([...reserved, 'auditor'])("never takes or writes %s, which is another member's", (key) => {
      const data = { [key]: 'x', free: 1 };
      expect(serializer.fromPlain(data, Guarded, view).rest).toEqual({ free: 1 });
      expect(serializer.toPlain(Object.assign(new Guarded(), { rest: data }), view)).toEqual({ free: 1 });
    });

    it('does not overwrite a field, and does not make a hidden key known', () => {
      expect(serializer.toPlain(Object.assign(new Labelled(), { labels: { id: 'forged' } }))).toEqual({ id: 'own' });
      const read = () => serializer.fromPlain({ admin: true, plan: 'x' }, Guarded, { ...view, unknownKeys: 'reject' });
      expect(issuesOf(read)).toEqual(['admin unknown_key', 'plan unknown_key']);
    });

    it('in an inlined class leaves the keys of the outer class alone', () => {
      class Outer {
        @Exclude() token = '';
        @Field() size: number = 0;
        @Inline() inner: Labelled = new Labelled();
      }
      const outer = serializer.fromPlain({ token: 't', size: 2, id: '1', k: 'v' }, Outer);
      expect(outer).toEqual({ token: '', size: 2, inner: { id: '1', labels: { k: 'v' } } });
      outer.inner.labels = { token: 't', size: 'forged' };
      expect(serializer.toPlain(outer)).toEqual({ size: 2, id: '1' });
    });

    it('leaves the keys of a subclass alone when that is written as its parent', () => {
      class Secured extends Labelled {
        @Exclude() token = '';
      }
      const secured = Object.assign(new Secured(), { labels: { token: 't' } });
      expect(serializer.toPlain(secured, { type: Labelled })).toEqual({ id: 'own' });
      expect(serializer.fromPlain({ token: 't' }, Labelled, { into: new Secured() }).labels).toEqual({});
    });

    it('takes nothing when its condition fails', () => {
      class Closed {
        @Expose({ deserialize: () => false }) @Inline() @Type(() => t.record(String)) rest = {};
      }
      expect(serializer.fromPlain({ k: 'v' }, Closed).rest).toEqual({});
      expect(issuesOf(() => serializer.fromPlain({ k: 'v' }, Closed, { unknownKeys: 'reject' }))).toEqual([
        'k unknown_key',
      ]);
    });

    it('can be the only one', () => {
      class Greedy extends Labelled {
        @Inline() @Type(() => t.record(Number)) counts = {};
      }
      expect(errorOf(() => serializer.fromPlain({}, Greedy)).problems).toEqual([
        'Greedy.labels and Greedy.counts both take every key that is left. Inline only one.',
      ]);
    });
  });
});
