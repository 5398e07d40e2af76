import {
  Discriminator,
  Field,
  Groups,
  PostDeserialize,
  ReadOnly,
  Serializable,
  SerializationError,
  SerializedName,
  t,
  Type,
  type Ref,
} from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../../support/engines';

class Team {
  constructor(@Field() readonly name: string) {}
  @Type(() => [Player]) players: Player[] = [];
}

class Player {
  @Field() number: number = 7;
  @Field(() => Team, { optional: true }) team?: Team;
}

function squad(): Team {
  const team = new Team('reds');
  const player = Object.assign(new Player(), { team });
  team.players = [player, player];
  return team;
}

onBothEngines((_, make) => {
  const serializer = make({ cycles: 'preserve', unknownKeys: 'reject' });
  const copyOf = <Value>(value: Value, type: any): Value =>
    serializer.deserialize(serializer.serialize(value, { type }), type) as Value;

  describe("cycles: 'preserve'", () => {
    it('writes $id on each instance and $ref for repeats, counting afresh in each call', () => {
      const json = '{"$id":"1","name":"reds","players":[{"$id":"2","number":7,"team":{"$ref":"1"}},{"$ref":"2"}]}';
      const team = squad();
      expect([serializer.serialize(team), serializer.serialize(team, { type: Team })]).toEqual([json, json]);
    });

    it('restores the same graph', () => {
      const team = copyOf(squad(), Team);
      expect(team).toStrictEqual(squad());
      expect(team.players[0].team).toBe(team);
      expect(team.players[1]).toBe(team.players[0]);
    });

    it('keeps equal objects apart, and reads objects that have no id', () => {
      const [a, b] = copyOf([new Player(), new Player()], [Player]);
      expect(a).not.toBe(b);
      expect(serializer.fromPlain({ name: 'n', players: [{}] }, Team).players).toStrictEqual([new Player()]);
    });

    it('works through sets, and maps whose keys change order on the wire', () => {
      const player = new Player();
      const map = new Map([9, 1].map((key) => [key, new Set([player])]));
      const copy = copyOf(map, t.map(t.int, t.set(Player)));
      expect([...copy.get(1)!][0]).toBe([...copy.get(9)!][0]);
    });

    it('works with a discriminator, whose tag stays first', () => {
      @Discriminator('kind', () => ({ folder: Folder }))
      abstract class Entry {}
      class Folder extends Entry {
        @Type(() => [Entry]) entries: Entry[] = [this];
      }
      expect(serializer.serialize(new Folder())).toBe('{"kind":"folder","$id":"1","entries":[{"$ref":"1"}]}');
      const folder = copyOf(new Folder(), Entry);
      expect(folder.entries[0]).toBe(folder);
    });

    it('works in a union of classes', () => {
      class Cat {
        @Type(() => t.literal('cat')) readonly kind = 'cat';
      }
      class Dog {
        @Type(() => t.literal('dog')) readonly kind = 'dog';
      }
      const dog = new Dog();
      const pets = copyOf([new Cat(), dog, dog], [t.union(Cat, Dog)]);
      expect(pets).toStrictEqual([new Cat(), dog, dog]);
      expect(pets[2]).toBe(pets[1]);
    });

    it('finds an object that was first written in a read-only field', () => {
      class Match {
        @ReadOnly() @Type(() => Player) best?: Player;
        @Type(() => [Player]) all: Player[] = [];
      }
      const player = new Player();
      const json = serializer.serialize(Object.assign(new Match(), { best: player, all: [player] }));
      expect(serializer.deserialize(json, Match, { unknownKeys: 'ignore' })).toEqual({ all: [player] });
    });

    it('builds a shared object once, and runs its hook once', () => {
      const log: string[] = [];
      @Serializable({ create: () => (log.push('create'), new Tag()) })
      class Tag {
        @Field() name: string = 't';
        @PostDeserialize() done() {
          log.push('done');
        }
      }
      const [a, b] = serializer.fromPlain([{ $id: '1', name: 't' }, { $ref: '1' }], [Tag]);
      expect(a).toBe(b);
      expect(log).toEqual(['create', 'done']);
    });

    it('lets a patch refer to its target', () => {
      const into = new Team('old');
      serializer.deserialize(serializer.serialize(squad()), Team, { into });
      expect(into.players[0].team).toBe(into);
    });

    it.each([
      ['no object', [{ $ref: '9' }], 'players.0.$ref value'],
      ['an object of another class', [{ $ref: '1' }], 'players.0.$ref value'],
      ['what every object inherits', [{ $ref: '__proto__' }], 'players.0.$ref value'],
      ['no id at all', [{ $ref: {} }], 'players.0.$ref type'],
      ['an object, with keys of its own', [{ $id: '2' }, { $ref: '2', number: 1 }], 'players.1.$ref value'],
    ])('refuses a reference to %s', (_name, players, issue) => {
      expect(issuesOf(() => serializer.fromPlain({ $id: '1', name: 'n', players }, Team))).toEqual([issue]);
    });

    it('refuses an id that is used twice', () => {
      expect(issuesOf(() => serializer.fromPlain([{ $id: '1' }, { $id: '1' }], [Player]))).toEqual(['1.$id value']);
    });

    it('keeps the views of one object apart', () => {
      class Account {
        @Groups('admin') role: string = 'user';
      }
      class Transfer {
        @Field() own!: Account;
        @Field() other!: Account;
      }
      const groups = ['Default', { own: ['admin'] }];
      const account = new Account();
      expect(serializer.toPlain({ own: account, other: account }, { type: Transfer, groups })).toEqual({
        $id: '1',
        own: { $id: '2', role: 'user' },
        other: { $id: '3' },
      });
      const input = { own: { $id: '2', role: 'root' }, other: { $ref: '2' } };
      expect(issuesOf(() => serializer.fromPlain(input, Transfer, { groups }))).toEqual(['other.$ref value']);
    });

    it('refuses a cycle through a constructor parameter, but not a repeat', () => {
      class Chain {
        constructor(@Field(() => Chain, { optional: true }) readonly next?: Ref<Chain>) {}
      }
      expect(issuesOf(() => serializer.fromPlain({ $id: '1', next: { $ref: '1' } }, Chain))).toEqual([
        'next.$ref value',
      ]);
      const end = new Chain();
      const [a, b] = copyOf([new Chain(end), new Chain(end)], [Chain]);
      expect(a.next).toBe(b.next);
    });

    it('gives plain data no ids, so $ref in it is data and a cycle in it is an error', () => {
      expect(copyOf({ $ref: '#/a', $id: '1' }, t.record(String))).toEqual({ $ref: '#/a', $id: '1' });
      const loop: unknown[] = [];
      loop.push(loop);
      expect(() => serializer.serialize(loop)).toThrow(SerializationError);
    });

    it('follows a free-form list that comes round again through an instance', () => {
      class Peer {
        @Type(() => t.unknown) peers: unknown = [this];
      }
      expect(serializer.serialize(new Peer().peers)).toBe('[{"$id":"1","peers":[{"$ref":"1"}]}]');
    });

    it('needs the keys $id and $ref for itself', () => {
      class Schema {
        @SerializedName('$ref') target: string = '#';
      }
      expect(make().toPlain(new Schema())).toEqual({ $ref: '#' });
      expect(errorOf(() => serializer.serialize(new Schema())).problems).toEqual([
        `Schema.target has the key "$ref", which cycles: 'preserve' needs. Rename it.`,
      ]);
    });

    it('is not followed unless it is asked for', () => {
      const [a, b] = make().fromPlain([{ $id: '1', number: 1 }, { $ref: '1' }], [Player]);
      expect([a.number, b.number]).toEqual([1, 7]);
    });
  });
});
