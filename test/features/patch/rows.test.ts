// `into` a plain row: the class decides what may be set, and its setters and hooks work on the row.
import { Discriminator, Field, PostDeserialize, ReadOnly, Serializable } from 'classwire';
import { issuesOf, onBothEngines } from '../../support/engines';

class Place {
  @Field() city: string = '';
  @ReadOnly() zone: number = 0;
}

class Member {
  private _pin = '';
  edits = 0;
  @ReadOnly() id: number = 0;
  @Field() name: string = '';
  @Field({ merge: true }) place: Place = new Place();

  @Field() get pin(): string {
    return this._pin;
  }
  set pin(pin: string) {
    this._pin = `hash of ${pin}`;
  }

  @PostDeserialize() count(): void {
    this.edits++;
    if (this.name === '') throw new Error('a member needs a name');
  }
}

const rowOf = () => ({ id: 1, name: 'Ada', pin: 'old', edits: 0, place: { city: 'Cork', zone: 2 }, note: 'kept' });

onBothEngines((serializer) => {
  test('a row is changed in place, through the setters and hooks of the class', () => {
    const into: any = rowOf();
    const input = { id: 9, pin: '7', place: { city: 'Bray', zone: 9 }, note: 'forged' };
    expect(serializer.fromPlain(input, Member, { into })).toBe(into);
    expect(into).toStrictEqual({ ...rowOf(), pin: 'hash of 7', edits: 1, place: { city: 'Bray', zone: 2 } });
  });

  test('a refused patch leaves the row as it was', () => {
    const into: any = rowOf();
    const input = { name: '', pin: '7', place: { city: 'Bray' } };
    expect(issuesOf(() => serializer.fromPlain(input, Member, { into }))).toEqual(['rejected']);
    expect(into).toStrictEqual(rowOf());
  });

  test('a plain object in a merged field of an instance becomes an instance, and keeps what was not sent', () => {
    const column = { city: 'Cork', zone: 2 };
    const into = Object.assign(new Member(), { name: 'Ada', place: column });
    expect(issuesOf(() => serializer.fromPlain({ name: '', place: { city: 'Bray' } }, Member, { into }))).toEqual([
      'rejected',
    ]);
    expect(into.place).toBe(column);
    serializer.fromPlain({ place: { city: 'Bray' } }, Member, { into });
    expect(into.place).toStrictEqual(Object.assign(new Place(), { city: 'Bray', zone: 2 }));
    expect(column.city).toBe('Cork');
  });

  test("a value that the class's factory ignores cannot be changed, and is never reset to its default", () => {
    @Serializable({ create: ({ title }) => Object.assign(new Post(), { title }) })
    class Post {
      @Field() title: string = '';
      @Field() likes: number = 0;
    }
    const into = Object.assign(new Post(), { title: 'Old', likes: 5 });
    expect(issuesOf(() => serializer.fromPlain({ likes: 6 }, Post, { into }))).toEqual(['likes value']);
    expect(serializer.fromPlain({ title: 'New', likes: 5 }, Post, { into })).toEqual({ title: 'New', likes: 5 });
  });

  test('the subclass that the tag of a row names protects its fields', () => {
    @Discriminator('kind', () => ({ fixed: Fixed }))
    class Rate {
      @Field() percent: number = 0;
    }
    class Fixed extends Rate {
      @ReadOnly() override percent: number = 0;
    }
    const into = { kind: 'fixed', percent: 3 };
    expect(serializer.fromPlain({ percent: 1 }, Rate, { into })).toEqual({ kind: 'fixed', percent: 3 });
  });
});
