// A patch across a migration sets what was sent and nothing else, or is refused.
import { Field, Migration, WriteOnly } from 'classwire';
import { issuesOf, onBothEngines } from '../../support/engines';

const OLD = { version: '1' };
const filled = (cls, values: object) => Object.assign(new cls(), values);

onBothEngines((serializer) => {
  describe('a migration that reads the clock', () => {
    function leaseOn(clock: () => number) {
      class OldLease {
        @Field() seconds: number = 0;
      }
      @Migration({
        until: '1',
        shape: () => OldLease,
        up: (was: OldLease) => filled(Lease, { endsAt: clock() + was.seconds * 1000 }),
        down: (now: Lease) => filled(OldLease, { seconds: Math.round((now.endsAt - clock()) / 1000) }),
      })
      class Lease {
        @Field() endsAt: number = 5000;
      }
      const into = new Lease();
      return { into, patch: () => serializer.fromPlain({ seconds: 90 }, Lease, { into, ...OLD }) };
    }

    test.each([1, 2, 3, 4])('takes the patch though the clock ticks at its reading %i', (tick) => {
      let readings = 0;
      const { patch } = leaseOn(() => Number(++readings >= tick));
      expect(patch().endsAt).toBe(90_001);
    });

    test('refuses the patch if the clock never stands still', () => {
      let time = 0;
      const { into, patch } = leaseOn(() => time++);
      expect(issuesOf(patch)).toEqual(['seconds value']);
      expect(into.endsAt).toBe(5000);
    });
  });

  test('a setter gets the value that was sent, not what its getter shows of it', () => {
    class OldCard {
      @Field() number: string = '';
      @WriteOnly() pin?: string = undefined;
    }
    @Migration({
      until: '1',
      shape: () => OldCard,
      up: ({ number, pin }: OldCard) => filled(Card, { number, ...(pin && { pin }) }),
      down: ({ number }: Card) => filled(OldCard, { number }),
    })
    class Card {
      #number = '0000 1111';
      pinHash = 'none';

      @Field() get number(): string {
        return this.#number.slice(-4);
      }
      set number(number: string) {
        this.#number = number;
      }
      @WriteOnly() set pin(pin: string) {
        this.pinHash = `hash of ${pin}`;
      }
      get state() {
        return [this.#number, this.pinHash];
      }
    }
    const patched = (input) => serializer.fromPlain(input, Card, { into: new Card(), ...OLD }).state;
    expect(patched({ number: '2222 3333' })).toEqual(['2222 3333', 'none']);
    expect(patched({ pin: '7' })).toEqual(['0000 1111', 'hash of 7']);
  });

  test('a nested constructor does not work twice on a value that was not sent', () => {
    class Login {
      @Field() hint: string = '';
      password: string;
      constructor(@Field({ property: 'password' }) password: string) {
        this.password = `hash of ${password}`;
      }
    }
    class OldUser {
      @Field({ merge: true }) login!: Login;
    }
    @Migration({
      until: '1',
      shape: () => OldUser,
      up: (was) => filled(User, was),
      down: (now) => filled(OldUser, now),
    })
    class User {
      @Field({ merge: true }) login: Login = new Login('a');
    }
    const { login } = serializer.fromPlain({ login: { hint: 'vowel' } }, User, { into: new User(), ...OLD });
    expect(login).toEqual({ hint: 'vowel', password: 'hash of a' });
  });
});
