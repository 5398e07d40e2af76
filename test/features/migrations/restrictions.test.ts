// A client picks its version, so an old shape never shows or takes what the current class keeps back.
import * as ct from 'class-transformer';
import { IsEmail, IsNotEmpty } from 'class-validator';
import { Discriminator, Exclude, Field, Groups, Inline, Migration, ReadOnly, WriteOnly } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { issuesOf, onBothEngines } from '../../support/engines';

const OLD = { version: '1' };
const filled = (cls, values: object) => Object.assign(new cls(), values);

/** A migration that copies every property by name. */
const copying = (old: () => any, current: () => any) =>
  Migration({
    until: '1',
    shape: old,
    up: (was: any) => filled(current(), was),
    down: (now: any) => filled(old(), now),
  });

onBothEngines((_, make) => {
  const api = make({ groups: ['Default'] });
  const bridged = make({ groups: ['Default'], plugins: [classValidator(), classTransformer()] });

  test('the fields of a subclass in a migrated hierarchy keep their restrictions', () => {
    @Discriminator('sort', () => ({ locker: OldLocker }))
    class OldRental {
      @Field() site: string = 'dock';
    }
    class OldLocker extends OldRental {
      @Field() code: string = '';
      @Field() isPaid: boolean = false;
    }
    @Migration({
      until: '1',
      shape: () => OldRental,
      up: (was) => filled(Locker, was),
      down: (now) => filled(OldLocker, now),
    })
    @Discriminator('kind', () => ({ locker: Locker }))
    class Rental {
      @Field() site: string = 'dock';
    }
    class Locker extends Rental {
      @WriteOnly() code: string = 'secret';
      @ReadOnly() isPaid: boolean = false;
    }
    expect(api.toPlain(new Locker(), OLD)).toEqual({ sort: 'locker', site: 'dock', isPaid: false });
    expect(api.fromPlain({ sort: 'locker', code: '42', isPaid: true }, Rental, OLD)).toEqual(
      filled(Locker, { code: '42' }),
    );
  });

  test('the fields of an inlined class keep their restrictions in a flat old shape', () => {
    class Access {
      @WriteOnly() pin: string = 'secret';
      @ReadOnly() level: number = 1;
    }
    class OldBadge {
      @Field() pin: string = '';
      @Field() level: number = 1;
    }
    @Migration({
      until: '1',
      shape: () => OldBadge,
      up: (was) => filled(Badge, { access: filled(Access, was) }),
      down: (now: Badge) => filled(OldBadge, now.access),
    })
    class Badge {
      @Inline() access: Access = new Access();
    }
    expect(api.toPlain(new Badge(), OLD)).toEqual({ level: 1 });
    expect(api.fromPlain({ pin: '7', level: 9 }, Badge, OLD).access).toEqual({ pin: '7', level: 1 });
  });

  test("an old shape that drops a plugin's groups is refused", () => {
    class OldPay {
      @Field() salary: number = 0;
    }
    @copying(() => OldPay, () => Pay)
    class Pay {
      @ct.Expose({ groups: ['payroll'] }) @Field() salary: number = 9;
    }
    expect(() => bridged.toPlain(new Pay(), OLD)).toThrow(
      'OldPay.salary is less restricted than Pay.salary, its current form. Add the same groups.',
    );
  });

  describe('an old shape that writes all its properties', () => {
    class OldMember {
      @ct.Expose() name = '';
    }

    test('lacks those that the current class hides', () => {
      @copying(() => OldMember, () => Member)
      class Member {
        @ct.Expose() name = 'Ada';
        @ct.Exclude() hash = 'secret';
      }
      expect(bridged.toPlain(new Member(), OLD)).toEqual({ name: 'Ada' });
    });

    test('writes a nested row as its declared class', () => {
      class Card {
        @Field() brand!: string;
        @WriteOnly() number!: string;
      }
      @copying(() => OldMember, () => Member)
      class Member {
        @Field() name!: string;
        @Field() card!: Card;
      }
      const row = { name: 'Ada', card: { brand: 'V', number: 'secret', token: 'secret' } };
      expect(bridged.toPlain(row, { type: Member, ...OLD })).toEqual({ name: 'Ada', card: { brand: 'V' } });
    });
  });

  test('what the subclass of an instance hides or protects stays so, under `type` and `into`', () => {
    class OldProfile {
      @Field() phone: string = '';
    }
    @copying(() => OldProfile, () => Profile)
    class Profile {
      @Field() phone: string = 'secret';
    }
    class Unlisted extends Profile {
      @Groups('owner') override phone: string = 'secret';
    }
    expect(api.toPlain(new Unlisted(), { type: Profile, ...OLD })).toEqual({});
    expect(api.fromPlain({ phone: '1' }, Profile, { into: new Unlisted(), ...OLD }).phone).toBe('secret');
  });

  test("a condition on a patch's target is asked of the current object", () => {
    const onceSigned = { deserialize: (_, target) => target?.isSigned === true };
    class OldDeal {
      @Exclude(onceSigned) fee: number = 0;
    }
    @Migration({
      until: '1',
      shape: () => OldDeal,
      up: (was) => filled(Deal, was),
      down: ({ fee }: Deal) => filled(OldDeal, { fee }),
    })
    class Deal {
      @ReadOnly() isSigned: boolean = false;
      @Exclude(onceSigned) fee: number = 1;
    }
    const patched = (isSigned) => api.fromPlain({ fee: 9 }, Deal, { into: filled(Deal, { isSigned }), ...OLD }).fee;
    expect([patched(true), patched(false)]).toEqual([1, 9]);
  });

  test('old input meets the constraints of nested classes and of required fields', () => {
    class Inbox {
      @IsEmail() address!: string;
    }
    class OldSignup {
      @Field() address: string = '';
      @Field({ optional: true }) handle?: string;
      @Field({ optional: true }) city?: string;
    }
    @Migration({
      until: '1',
      shape: () => OldSignup,
      up: ({ address, ...rest }: OldSignup) => filled(Signup, { ...rest, inbox: filled(Inbox, { address }) }),
      down: () => new OldSignup(),
    })
    class Signup {
      @Field() inbox!: Inbox;
      @IsNotEmpty() handle!: string;
      @IsNotEmpty() @Field() city!: string;
      /** An old client has no way to send it. */
      @IsNotEmpty() plan!: string;
    }
    const sound = { address: 'ada@example.com', handle: 'ada', city: 'Cork' };
    const issuesWith = (change) => issuesOf(() => bridged.fromPlain({ ...sound, ...change }, Signup, OLD));
    expect(bridged.fromPlain(sound, Signup, OLD).inbox.address).toBe(sound.address);
    expect(issuesWith({ address: 'ada' })).toEqual(['address constraint']);
    expect(issuesWith({ handle: undefined })).toEqual(['handle constraint']);
    expect(issuesWith({ city: undefined })).toEqual(['city constraint']);
  });

  test('groups that narrow a renamed property must name it as each version does', () => {
    class Person {
      @Field() name: string = 'Ada';
      @Groups('staff') phone: string = 'secret';
    }
    class OldTicket {
      @Field() opener: Person = new Person();
    }
    @Migration({
      until: '1',
      shape: () => OldTicket,
      up: (was: OldTicket) => filled(Ticket, { reporter: was.opener }),
      down: (now: Ticket) => filled(OldTicket, { opener: now.reporter }),
    })
    class Ticket {
      @Field() reporter: Person = new Person();
    }
    const write = (version, paths) => () => api.toPlain(new Ticket(), { version, groups: ['Default', 'staff', paths] });
    expect(write('2', { opener: ['Default'] })).toThrow('Give groups for its "reporter" too.');
    expect(write('1', { reporter: ['Default'] })).toThrow('Give groups for its "opener" too.');
    expect(write('2', { opener: ['Default'], reporter: ['Default'] })()).toEqual({ reporter: { name: 'Ada' } });
  });
});
