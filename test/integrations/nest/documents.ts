// What createOpenApiDocument must do on every version of Swagger.
import { send } from '../../support/http';
import { openApiErrorsOf } from '../../support/openapi';
import { startHost } from './host';
import { lostStatements } from './lost-statements';

const reference = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const schemaIn = (holder: any) => holder.content['application/json'].schema;

/** What Nest says of the rich application, and classwire knows to be wrong. */
const CORRECTED = {
  'never written': ['Cat.chip', 'Cat.required.chip', 'Member.hash', 'Member.required.hash'],
  'never read': ['SignUp.unread', 'SignUp.required.unread'],
  'out of view': ['Account.notes', 'Account.required.notes'],
  'under another key': ['Account.kind', 'Account.required.kind'],
  'has a default': ['SignUp.required.language'],
  'guessed from the emitted type': ['SignUp.counts.items.type', 'SignUp.floor.type', 'Account.since.format'],
  'listed by @Accepts': ['/prices.put.requestBody.content.application/json.schema.items.type'],
  'written by name': ['Account.rank.type', 'Account.rank.enum', 'Account.rank.default'],
};

export function testDocuments(environment: string) {
  let host: ReturnType<typeof startHost>;
  const documentsOf = async (name: string) =>
    (await send(`${await host.start('documented', name, 'express')}/documents`)).json;
  let all: any[];
  beforeAll(async () => {
    host = startHost(environment);
    all = await documentsOf('rich');
  });
  afterAll(() => host.stop());

  describe.each([
    ['3.0', 0],
    ['3.1', 1],
  ])('a document of OpenAPI %s', (_, index) => {
    it.each(['ours', 'sameNames'])(
      "is valid, and says all that Nest's does unless that is wrong (%s)",
      async (kind) => {
        const { nests, [kind]: ours } = all[index];
        expect(await openApiErrorsOf(ours)).toBeUndefined();
        expect(lostStatements(nests, ours)).toEqual(Object.values(CORRECTED).flat().sort());
        expect(JSON.stringify(ours)).not.toContain('classwire');
      },
    );

    it('adds what the constraints say, and keeps the tighter of two bounds', () => {
      expect(all[index].ours.components.schemas.SignUpInput.properties).toMatchObject({
        name: { minLength: 2, maxLength: 20 },
        email: { format: 'email' },
        seats: { type: 'integer', maximum: 9 },
        counts: { items: { type: 'integer' } },
        floor: { type: 'integer', minimum: 1 },
        plan: all[index].nests.components.schemas.SignUp.properties.plan,
        past: { items: reference('Plan') },
        others: { type: 'array', items: reference('AddressInput') },
        office: reference('AddressInput'),
        theme: { enum: ['dark', null] },
        size: { enum: ['s', 'm', null] },
      });
    });

    it('leaves a parameter that is parsed from text a string, and none nullable', () => {
      const { parameters } = all[index].ours.paths['/members'].get;
      const schemas = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema]));
      for (const name of ['filter', 'ids', 'cursor']) expect(schemas[name].type).toBe('string');
      expect(JSON.stringify(parameters)).not.toContain('null');
    });

    it('keeps what @ApiProperty says of a field that has another key, or of a class that Nest never saw', () => {
      const { paths, components } = all[index].ours;
      const { Account, PriceInput } = components.schemas;
      expect(Account.properties.account_kind).toEqual({ type: 'string', enum: ['a', 'b'], default: 'a' });
      expect(Account.properties.rank).toEqual({ type: 'string', enum: ['Low', 'High'] });
      expect(PriceInput.properties.amount).toHaveProperty('exclusiveMinimum');
      const medal = schemaIn(paths['/prices'].put.responses[200]).$ref.split('/').at(-1);
      expect(components.schemas[medal].properties).toEqual({ code: { type: 'string', enum: ['gold'] } });
    });

    it("refers to classwire's schema wherever a response holds a class", () => {
      const { paths, components } = all[index].ours;
      const { Page, Event, Member, Cat } = components.schemas;
      expect(Page.properties.items.items).toEqual(reference('Member'));
      expect(Event.properties.member).toEqual(reference('Member'));
      expect(schemaIn(paths['/members/wrapped'].get.responses[200]).properties.data).toEqual(reference('Member'));
      expect(Member.properties.pet.discriminator.mapping).toEqual({
        Cat: reference('Cat').$ref,
        Dog: reference('Dog').$ref,
      });
      expect([Member.properties.hash, Cat.properties.chip]).toEqual([undefined, undefined]);
    });

    it("keeps Nest's schema apart where classwire has no say", () => {
      const { paths, components } = all[index].ours;
      expect(paths['/members/photo'].post.requestBody.content['multipart/form-data'].schema).toEqual(
        reference('MemberRaw'),
      );
      const { hash, pet } = components.schemas.MemberRaw.properties;
      expect([hash, pet.discriminator.mapping.Cat]).toEqual([{ type: 'string' }, reference('CatRaw').$ref]);
    });

    it("can keep Nest's names, with one schema where input and output are alike", () => {
      const { nests, sameNames } = all[index];
      const [before, after] = [nests, sameNames].map(({ components }) => Object.keys(components.schemas));
      expect(before.filter((name) => !after.includes(name))).toEqual([]);
      const added = ['AccountInput', 'BadgeInput', 'CatRaw', 'HttpProblem', 'MemberRaw', 'Price'];
      expect(after.filter((name) => !before.includes(name))).toEqual(added);
      const bodiesOf = (path: string) => {
        const { requestBody, responses } = sameNames.paths[path].post;
        return [requestBody, responses[201]].map(schemaIn);
      };
      expect(bodiesOf('/members')).toEqual([reference('SignUp'), reference('Member')]);
      expect(bodiesOf('/members/tags')).toEqual([reference('Tag'), reference('Tag')]);
      expect(bodiesOf('/members/accounts')).toMatchObject([reference('AccountInput'), { items: reference('Account') }]);
    });
  });

  it('spells null, bounds and examples as the version of the document does', () => {
    const [old, now] = all.map(({ ours }) => ours.components.schemas.PriceInput.properties);
    expect(old).toEqual({
      amount: { type: 'number', minimum: 0, exclusiveMinimum: true },
      currency: { type: 'string', nullable: true, example: 'EUR' },
    });
    expect(now).toEqual({
      amount: { type: 'number', exclusiveMinimum: 0 },
      currency: { type: ['string', 'null'], examples: ['EUR'] },
    });
    expect(JSON.stringify(all[1].ours)).not.toMatch(/"nullable"|"exclusiveMinimum":true/);
    expect(JSON.stringify(all[0].ours)).not.toMatch(/"null"|"exclusiveMinimum":\d/);
  });

  it('describes each controller that inherits a handler as itself', async () => {
    const { v1, v2, nests } = await documentsOf('inherited');
    expect(Object.keys(v1.paths)).toEqual(['/neutral', '/v1/both', '/v1/late/old']);
    expect(Object.keys(v2.paths).sort()).toEqual([
      '/neutral',
      '/v2/both',
      '/v2/both/new',
      '/v2/late',
      '/v2/late/new',
      '/v2/neutral/new',
    ]);
    const operations = ['/neutral', '/v2/both', '/v2/late'].map((path) => v2.paths[path].get);
    expect(operations.map(({ parameters }) => parameters.length)).toEqual([1, 0, 0]);
    expect(operations.map(({ responses }) => schemaIn(responses[200]))).toEqual(Array(3).fill(reference('Tag')));
    for (const [path, { get }] of Object.entries<any>(v2.paths))
      expect(get.operationId).toBe(nests.paths[path].get.operationId);
    expect(JSON.stringify(nests)).not.toContain('classwire');
  });

  it.each([
    ['inherited', [false, false]],
    ['published', [true, true]],
    ['defaulted', [true, false]],
  ])('requires the version header only where a request needs it for that version (%s)', async (name, expected) => {
    const { v1, v2 } = await documentsOf(name);
    const isRequired = ({ paths }: any) => paths['/neutral'].get.parameters.some(({ required }) => required);
    expect([v1, v2].map(isRequired)).toEqual(expected);
  });
}
