import { randomUUID } from 'node:crypto';
import { Field, Inline, Migration, PostDeserialize, Serializable, t, Type } from 'classwire';
import { issuesOf, onBothEngines } from '../../support/engines';

class Line {
  @Field() count: number = 1;
  order?: unknown;
}

onBothEngines((serializer) => {
  describe('a patch of an object whose constructor adopts its children', () => {
    class Order {
      constructor(
        @Type(() => [Line]) public lines: Line[],
        @Field() public priority: number,
      ) {
        for (const line of lines) line.order = this;
        if (priority < 0) throw new Error('the priority is negative');
      }
    }

    it('leaves them with the target', () => {
      const into = new Order([new Line()], 1);
      serializer.fromPlain({ priority: 2 }, Order, { into });
      expect(into.priority).toBe(2);
      expect(into.lines[0].order).toBe(into);
    });

    it('leaves them with the target when it is refused', () => {
      const into = new Order([new Line()], 1);
      expect(issuesOf(() => serializer.fromPlain({ priority: -1 }, Order, { into }))).toEqual(['rejected']);
      expect(into.lines[0].order).toBe(into);
    });

    it('gives new ones to the target', () => {
      const into = new Order([], 1);
      serializer.fromPlain({ lines: [{}] }, Order, { into });
      expect(into.lines[0].order).toBe(into);
    });
  });

  it('a patch leaves children that a setter adopts with the target', () => {
    class Cart {
      #lines = new Map<string, Line>();
      @Field() note: string = '';
      @Type(() => t.map(String, Line)) get lines() {
        return this.#lines;
      }
      set lines(lines) {
        this.#lines = lines;
        lines.forEach((line) => (line.order = this));
      }
    }
    const into = Object.assign(new Cart(), { lines: new Map([['a', new Line()]]) });
    serializer.fromPlain({ note: 'gift' }, Cart, { into });
    expect(into.lines.get('a')!.order).toBe(into);
  });

  it('a refused patch leaves a target that create looks up and assigns to', () => {
    @Serializable({ create: (values: object) => Object.assign(stock, values) })
    class Stock {
      @Field() count: number = 1;
      @PostDeserialize() check() {
        if (this.count < 0) throw new Error('the count is negative');
      }
    }
    const stock: Stock = new Stock();
    expect(issuesOf(() => serializer.fromPlain({ count: -1 }, Stock, { into: stock }))).toEqual(['rejected']);
    expect(stock.count).toBe(1);
    expect(serializer.fromPlain({ count: 5 }, Stock, { into: stock }).count).toBe(5);
  });

  describe('a patch across a migration', () => {
    class CustomerV1 {
      @Field() city: string = '';
      @Field() phone: string = '';
      @Field() theme: string = '';
      @Type(() => [String]) notes: string[] = [];
    }
    class Address {
      @Field() city: string = '';
      @Field() zip: string = '';
    }
    class Contact {
      @Field() phone: string = '';
      @Field() email: string = '';
    }
    class Note {
      @Field() id: string = randomUUID();
      @Field() text: string = '';
      customer?: unknown;
    }
    let clock = 0;
    @Migration({
      until: '1',
      shape: () => CustomerV1,
      up({ city, phone, theme, notes }: CustomerV1) {
        const customer = new Customer(notes.map((text) => Object.assign(new Note(), { text })));
        customer.address.city = city;
        customer.contact.phone = phone;
        customer.settings.theme = theme;
        return customer;
      },
      down: ({ address, contact, settings, notes }: Customer) => ({
        city: address.city,
        phone: contact.phone,
        theme: settings.theme,
        notes: notes.map(({ text }) => text),
      }),
    })
    class Customer {
      @Field() key: string = randomUUID();
      @Field() createdAt: Date = new Date(clock++);
      @Field({ merge: true }) address: Address = new Address();
      @Inline() contact: Contact = new Contact();
      @Field(() => t.record(String), { merge: true }) settings: Record<string, string> = {};
      constructor(@Type(() => [Note]) public notes: Note[]) {
        for (const note of notes) note.customer = this;
      }
    }

    function stored(): Customer {
      const customer = new Customer([Object.assign(new Note(), { text: 'first' })]);
      Object.assign(customer.address, { city: 'Cork', zip: 'T12' });
      Object.assign(customer.contact, { phone: '1', email: 'a@example.com' });
      customer.settings = { theme: 'dark', language: 'ga' };
      return customer;
    }
    const patch = (into: Customer, data: object) => serializer.fromPlain(data, Customer, { into, version: '1' });

    it('keeps ids and times that are fresh in each new instance, at any depth', () => {
      const customer = stored();
      const before = serializer.toPlain(customer);
      expect(serializer.toPlain(patch(customer, {}))).toEqual(before);
    });

    it('keeps the parts of merged and inlined values that the old shape lacks', () => {
      const customer = stored();
      const { address } = customer;
      const before = serializer.toPlain(customer);
      expect(serializer.toPlain(patch(customer, { city: 'Cobh', phone: '2', theme: 'light' }))).toEqual({
        ...before,
        address: { city: 'Cobh', zip: 'T12' },
        phone: '2',
        settings: { theme: 'light', language: 'ga' },
      });
      expect(customer.address).toBe(address);
    });

    it('takes a change that stands beside a fresh id', () => {
      const customer = patch(stored(), { notes: ['second'] });
      expect(customer.notes.map(({ text }) => text)).toEqual(['second']);
      expect(customer.notes[0].customer).toBe(customer);
    });
  });

  it('a patch across a migration takes a value that is fresh because of the patch', () => {
    class UserV1 {
      @Field() password: string = '';
    }
    @Migration({
      until: '1',
      shape: () => UserV1,
      up: ({ password }: UserV1) => Object.assign(new User(), { hash: password && `${randomUUID()}:${password}` }),
      down: () => new UserV1(),
    })
    class User {
      @Field() hash: string = 'old';
    }
    expect(serializer.fromPlain({}, User, { into: new User(), version: '1' }).hash).toBe('old');
    expect(serializer.fromPlain({ password: 'new' }, User, { into: new User(), version: '1' }).hash).toMatch(/:new$/);
  });
});
