import { DefinitionError } from 'classwire';
import { dateFormat } from 'classwire/luxon';
import { errorOf, onBothEngines } from '../../support/engines';

onBothEngines((serializer) => {
  const read = (text: string, zone?: string, pattern = 'yyyy-MM-dd HH:mm z') =>
    serializer.fromPlain(text, dateFormat(pattern, { zone }));

  it.each([
    ['PST', '-08:00'],
    ['pdt', '-07:00'],
    ['EST', '-05:00'],
    ['CET', '+01:00'],
    ['CEST', '+02:00'],
    ['ACST', '+09:30'],
    ['GMT', 'Z'],
    ['Z', 'Z'],
  ])('reads %s as %s in every season and zone', (name, offset) => {
    for (const day of ['2023-01-15', '2023-07-15']) {
      for (const zone of [undefined, 'America/Los_Angeles']) {
        expect(read(`${day} 12:00 ${name}`, zone)).toEqual(new Date(`${day}T12:00${offset}`));
      }
    }
  });

  it.each('BST bst IST CST CDT AST ACT AET AGT ART BET CNT CTT ECT IET MIT NET NST PLT PNT PRT SST VST'.split(' '))(
    'refuses %s, which would be a guess',
    (name) => {
      for (const zone of [undefined, 'Europe/Berlin']) {
        expect(errorOf(() => read(`2023-07-15 12:00 ${name}`, zone)).message).toContain('ambiguous or unknown');
      }
    },
  );

  it.each([
    ['BST', 'Europe/London', '+01:00'],
    ['CST', 'America/Chicago', '-06:00'],
    ['CDT', 'America/Chicago', '-05:00'],
    ['IST', 'Asia/Kolkata', '+05:30'],
    ['IST', 'Europe/Dublin', '+01:00'],
  ])('reads %s in the zone %s as %s', (name, zone, offset) => {
    for (const day of ['2023-01-15', '2023-07-15']) {
      expect(read(`${day} 12:00 ${name}`, zone)).toEqual(new Date(`${day}T12:00${offset}`));
    }
  });

  it('lets an offset beside an abbreviation decide', () => {
    expect(read('2023-07-15 12:00 +0800 CST', undefined, 'yyyy-MM-dd HH:mm ZZZ z')).toEqual(
      new Date('2023-07-15T04:00Z'),
    );
  });

  it.each(['CET', 'EST', 'UTC', 'Egypt', 'Japan'])('reads what it writes in the zone %s', (zone) => {
    const date = new Date('2023-07-15T12:00Z');
    const type = dateFormat('yyyy-MM-dd HH:mm z', { zone });
    expect(serializer.fromPlain(serializer.toPlain(date, { type }), type)).toEqual(date);
  });
});

it.each(['BST', 'PST', 'IST', 'cst'])('refuses %s as the zone of a type', (zone) => {
  expect(() => dateFormat('yyyy-MM-dd', { zone })).toThrow(DefinitionError);
});
