// The drop-ins on a GraphQL resolver, a gateway and a TCP message handler, each reached by its own protocol.
import { once } from 'node:events';
import { join } from 'node:path';
import { firstValueFrom } from 'rxjs';
import { ROOT } from '../../../support/compiled';
import { send } from '../../../support/http';
import { type Side, startSides } from './sides';

const packageOf = (name: string) => require(join(ROOT, 'test/environments/nest-transports/node_modules', name));
const { ClientTCP } = packageOf('@nestjs/microservices');
const WebSocket = packageOf('ws');

const DOCUMENTS = {
  signUp: 'mutation ($signup: Signup!) { signUp(signup: $signup) }',
  owners: '{ owners { name joinedAt password level } }',
  devices: '{ devices { name key } owners { device { name key } } }',
};

/** Each sends one message to a handler, and gives the reply or the error. */
const CLIENTS: Record<string, (url: string, handler: string, data?: object) => Promise<any>> = {
  async graphql(url, handler, signup) {
    const { status, json } = await send(`${url}/graphql`, {
      json: { query: DOCUMENTS[handler], variables: { signup } },
    });
    return { status, ...json };
  },
  async gateway(url, event, data = {}) {
    const socket = new WebSocket(url.replace('http', 'ws'));
    await once(socket, 'open');
    socket.send(JSON.stringify({ event, data }));
    const [reply] = await once(socket, 'message');
    socket.close();
    return JSON.parse(reply);
  },
  async tcp(url, pattern, data = {}) {
    const client = new ClientTCP({ host: '127.0.0.1', port: (await send(`${url}/tcp`)).json.port });
    return firstValueFrom(client.send(pattern, data))
      .catch((error) => ({ error }))
      .finally(() => client.close());
  },
};

const ada = { name: 'ada', email: 'Ada@Example.com', address: { city: 'Oslo' } };
const bad = { name: 'a', email: 'no', address: { city: 'x' } };

let sides: ReturnType<typeof startSides>;
const start = (side: Side, name: string) => sides.start(side, 'transports', name, 'express');
beforeAll(() => void (sides = startSides('nest-transports')));
afterAll(() => sides.stop());

describe.each<[Side, string]>([
  ['unmoved', 'bound'],
  ['moved', 'bound'],
  ['interpreted', 'bound'],
  ['unmoved', 'boundBesideModule'],
  ['moved', 'boundBesideModule'],
])('%s classes, with the pair %s', (side, name) => {
  const urls: string[] = [];
  beforeAll(async () => void urls.push(await start('nest', 'bound'), await start(side, name)));

  describe.each(Object.keys(CLIENTS))('over %s', (transport) => {
    async function replies(handler: string, data?: object) {
      const [nests, ours] = await Promise.all(urls.map((url) => CLIENTS[transport](url, handler, data)));
      return { nests: JSON.stringify(nests), ours: JSON.stringify(ours) };
    }

    it("give a handler the instance that Nest's pipe gives", async () => {
      const { nests, ours } = await replies('signUp', ada);
      expect(nests).toContain("Signup { name: 'ada', email: 'ada@example.com', role: 'member', address: Address {");
      expect(ours).toBe(nests);
    });

    it("are refused with the error of Nest's pipe", async () => {
      const { nests, ours } = await replies('signUp', bad);
      expect(nests).toContain(transport === 'graphql' ? 'address.city must be longer' : '"status":"error"');
      expect(ours).toBe(nests);
    });

    if (transport !== 'graphql') {
      it("are refused with the exception of the application's factory", async () => {
        const { nests, ours } = await replies('explained', bad);
        expect(nests).toContain('{"property":"email","constraints":{"isEmail":"email must be an email"}}');
        expect(ours).toBe(nests);
      });

      it('lose the keys that are not whitelisted', async () => {
        const { nests, ours } = await replies('signUp', { ...ada, id: 1 });
        expect(nests).toMatch(/^"Signup (?!.*id:)/);
        expect(ours).toBe(nests);
      });
    }

    it("are written as Nest's interceptor writes them", async () => {
      const { nests, ours } = await replies('owners');
      expect(nests).toContain('"name":"ada","joinedAt":"1970-01-01T00:00:00.000Z"');
      expect(nests).not.toContain('secret');
      expect(ours).toBe(nests);
    });

    it(side === 'unmoved' ? 'have no protected field' : 'never have a protected field set', async () => {
      const { nests, ours } = await replies('signUp', { ...ada, role: 'admin' });
      expect(nests).toContain("role: 'admin'");
      expect(ours).toBe(side === 'unmoved' ? nests : nests.replace("'admin'", "'member'"));
    });

    it(side === 'unmoved' ? 'have no hidden field' : 'keep a hidden field in', async () => {
      const { nests, ours } = await replies('devices');
      expect(nests).toContain('{"name":"phone","key":"secret"}');
      const hidden = nests.replaceAll(',"key":"secret"', transport === 'graphql' ? ',"key":null' : '');
      expect(ours).toBe(side === 'unmoved' ? nests : hidden);
    });
  });
});

describe('ClasswireModule at start-up', () => {
  /** The handlers that each warning names, by their kind. */
  async function namedBy(name: string) {
    const warnings: string[] = (await send(`${await start('moved', name)}/log`)).json;
    return Object.fromEntries(
      warnings
        .map((warning) => /nor hides the output of (.+?): (.+?)\. Bind/.exec(warning) ?? [warning, warning, ''])
        .map(([, kind, labels]) => [kind, labels.split(', ')]),
    );
  }
  const messages = ['signUp', 'explained', 'owners', 'devices'];
  const outsideHttp = {
    'message handlers': messages.map((name) => `Messages.${name}`),
    'gateway handlers': messages.map((name) => `Live.${name}`),
  };

  it('names every resolver, gateway handler and message handler that has no drop-ins', async () => {
    expect(await namedBy('moduleAlone')).toEqual({
      ...outsideHttp,
      'GraphQL resolvers': ['Accounts.signUp', 'Accounts.owners', 'Accounts.device', 'Accounts.devices'],
    });
  });

  it.each(['boundBesideModule', 'skipped'])('names none that is %s', async (name) => {
    expect(await namedBy(name)).toEqual({});
  });

  it('names the field resolvers, where GraphQL runs no interceptor on them', async () => {
    expect((await send(`${await start('moved', 'withoutFieldEnhancers')}/log`)).json).toEqual([
      expect.stringMatching(/field resolvers: Accounts\.device\. .*fieldResolverEnhancers/),
    ]);
  });

  it('counts global drop-ins for resolvers only, which they do serve', async () => {
    expect(await namedBy('globalBesideModule')).toEqual(outsideHttp);
    const url = await start('moved', 'globalBesideModule');
    expect((await CLIENTS.graphql(url, 'signUp', { ...ada, role: 'admin' })).data.signUp).toContain("role: 'member'");
    expect((await CLIENTS.graphql(url, 'devices')).data.devices).toEqual([{ name: 'phone', key: null }]);
  });
});
