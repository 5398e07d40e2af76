// A row shows no more than an instance with the same data would.
import { Exclude, Field, Migration, SerializationError, t, Type, WriteOnly } from 'classwire';
import { onBothEngines } from '../../support/engines';

const IBAN = 'IE29AIBK93115212345678';

class WithSetter {
  private _iban = '';
  @Field() get iban(): string {
    return this._iban.slice(-4);
  }
  set iban(iban: string) {
    this._iban = iban;
  }
}

class WithPrivateField {
  #number = '';
  @Field() get iban(): string {
    return this.#number.slice(-4);
  }
  set iban(iban: string) {
    this.#number = iban;
  }
}

class WithParameter {
  #number: string;
  constructor(@Field({ property: 'iban' }) iban: string) {
    this.#number = iban;
  }
  get iban(): string {
    return this.#number.slice(-4);
  }
}

onBothEngines((serializer) => {
  test.each([WithSetter, WithPrivateField, WithParameter])('the getter of %p masks the column of its name', (type) => {
    expect(serializer.toPlain(Object.freeze({ iban: IBAN }), { type })).toEqual({ iban: '5678' });
  });

  test('a getter that masks a private field which no row can fill is an error', () => {
    class Sealed {
      #iban = IBAN;
      @Field() get iban(): string {
        return this.#iban.slice(-4);
      }
    }
    expect(() => serializer.toPlain({ iban: IBAN }, { type: Sealed })).toThrow(SerializationError);
  });

  test('a getter that gives nothing withholds the column of its name', () => {
    class Donor {
      _gift = 0;
      isPublic = false;
      @Field(() => Number, { optional: true }) get gift() {
        return this.isPublic ? this._gift : undefined;
      }
    }
    const write = (isPublic) => serializer.toPlain({ gift: 50, _gift: 50, isPublic }, { type: Donor });
    expect([write(false), write(true)]).toEqual([{}, { gift: 50 }]);
  });

  test("a getter sees a nested row through that row's own getters", () => {
    class Payee {
      @WriteOnly() account!: WithSetter;
      @Field() get label(): string {
        return `ends in ${this.account.iban}`;
      }
    }
    expect(serializer.toPlain({ account: { iban: IBAN } }, { type: Payee })).toEqual({ label: 'ends in 5678' });
  });

  test("under coerce, conditions and getters see a column of JSON or delimited text as its field's type", () => {
    class Resident {
      @WriteOnly() @Type(() => t.json(t.record(Boolean))) hides!: Record<string, boolean>;
      @WriteOnly() @Type(() => t.delimited(String)) keys!: string[];
      @Exclude({ serialize: (resident: Resident) => resident.hides.flat }) flat!: string;
      @Field() get hasRoofKey(): boolean {
        return this.keys.includes('roof');
      }
    }
    const row = { hides: '{"flat":true}', keys: 'waterproof box,door', flat: 'secret' };
    expect(serializer.toPlain(row, { type: Resident, coerce: true })).toEqual({ hasRoofKey: false });
  });

  test('under coerce, a getter sees the columns of a nested row as their types too', () => {
    class Grants {
      @Type(() => t.json([String])) roles!: string[];
    }
    class Login {
      @WriteOnly() grants!: Grants;
      @Field() get isOwner(): boolean {
        return this.grants.roles.includes('owner');
      }
    }
    const row = { grants: { roles: '["former owner"]' } };
    expect(serializer.toPlain(row, { type: Login, coerce: true })).toEqual({ isOwner: false });
  });

  test("a migration's `down` can spread a row, and gets the properties that an instance would have", () => {
    class OldParcel {
      @Field() label: string = '';
      @Field() kilos: number = 0;
    }
    let keys;
    function down(now: Parcel) {
      keys = Object.keys(now);
      return Object.assign(new OldParcel(), { ...now, kilos: now.grams / 1000 });
    }
    @Migration({ until: '1', shape: () => OldParcel, up: () => new Parcel(), down })
    class Parcel {
      @Field() label: string = '';
      @Field() grams: number = 0;
    }
    const row = { label: 'Tea', grams: 500, cost: 3 };
    expect(serializer.toPlain(row, { type: Parcel, version: '1' })).toEqual({ label: 'Tea', kilos: 0.5 });
    expect(keys).toEqual(['label', 'grams']);
  });
});
