import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { Discriminator, Field, OptionsError, t, Type } from 'classwire';
import { diffVersions, schemaDocument } from 'classwire/contract';
import * as billing from '../../examples/billing/api';
import { openApiErrorsOf } from '../support/openapi';

const { serializer, Invoice } = billing;
const VERSIONS = ['1.0', '1.1', '2.0'];
const sent = {
  ref: 'A-1',
  customer: { name: 'Ada King Lovelace', email: 'ada@example.com' },
  lines: [{ description: 'Cards', quantity: 2, unit_price: 19.99 }],
};
const invoice = Object.assign(serializer.fromPlain(sent, Invoice, { version: '1.0' }), {
  id: 7,
  dueOn: new Date('2025-01-31'),
  internalNote: 'late payer',
});

@Discriminator('method', () => ({ card: Card, transfer: Transfer }))
abstract class Payment {
  @Field(() => Payment, { optional: true, nullable: true }) retryOf?: unknown;
}
class Card extends Payment {
  @Type(() => t.tuple(t.int, t.int)) expires!: [number, number];
}
class Transfer extends Payment {
  @Type(() => t.map(String, BigInt)) fees!: Map<string, bigint>;
}
const withPayments = { ...billing, Payment, Invoices: t.set(Invoice) };

describe('the billing API', () => {
  it('serves each version from one model', () => {
    const base = { id: 7, status: 'open' };
    expect(serializer.toPlain(invoice, { version: '1.0' })).toEqual({ ...base, ...sent });
    expect(serializer.toPlain(invoice, { version: '1.1' })).toEqual({ ...base, ...sent, due_on: '2025-01-31' });
    expect(serializer.toPlain(invoice, { version: '2.0' })).toMatchObject({
      reference: 'A-1',
      customer: { first_name: 'Ada', last_name: 'King Lovelace' },
      lines: [{ unit_cents: 1999 }],
    });
  });

  it('has a diff that tells requests from responses', () => {
    const changes = diffVersions(billing, '1.1', '2.0').filter((change) => change.class === 'Customer');
    expect(changes.map(({ side, field, kind, breaking }) => [side, field, kind, breaking])).toEqual([
      ['request', 'first_name', 'added', true],
      ['request', 'last_name', 'added', true],
      ['request', 'name', 'removed', true],
      ['response', 'first_name', 'added', false],
      ['response', 'last_name', 'added', false],
      ['response', 'name', 'removed', true],
    ]);
    expect(diffVersions(billing, '1.0', '1.1').map(({ breaking }) => breaking)).toEqual([false, false]);
    expect(diffVersions(billing, '2.0', 2)).toEqual([]);
    expect(() => diffVersions(billing, '1.0', '3')).toThrow(OptionsError);
  });

  it.each(VERSIONS)('has a JSON Schema for %s that Ajv holds its output to', (version) => {
    const ajv = addFormats(new Ajv2020()).addSchema(schemaDocument(billing, { version }), 'api');
    const verdicts = ['1.0', '2.0'].map((each) =>
      ajv.validate('api#/$defs/Invoice', serializer.toPlain(invoice, { version: each })),
    );
    expect(verdicts).toEqual([version !== '2.0', version === '2.0']);
  });

  it('shows a field of a group only to that group', () => {
    expect(JSON.stringify(schemaDocument(billing))).not.toContain('internal_note');
    expect(JSON.stringify(schemaDocument(billing, { groups: ['Default', 'admin'] }))).toContain('internal_note');
  });
});

describe('OpenAPI components', () => {
  it.each(VERSIONS)('of %s pass an OpenAPI validator', async (version) => {
    const document = schemaDocument(withPayments, { version, openapi: true });
    expect(document.info).toMatchObject({ version });
    expect(await openApiErrorsOf(document)).toBeUndefined();
  });

  it('become types that compile, through openapi-typescript', () => {
    const tools = join(__dirname, '../environments/openapi-typescript/node_modules');
    const cwd = mkdtempSync(join(tmpdir(), 'classwire-'));
    const run = (tool: string, ...args: string[]) =>
      execFileSync(process.execPath, [join(tools, tool), ...args], { cwd, encoding: 'utf8' });
    const program = `
      import type { components } from './api';
      type Schemas = components['schemas'];
      export const request: Schemas['InvoiceInput'] = ${JSON.stringify(sent)};
      export const response: Schemas['Invoices'] = ${serializer.serialize([invoice], { version: '1.1' })};
      // @ts-expect-error
      export const newer: Schemas['Invoice'] = ${serializer.serialize(invoice, { version: '2.0' })};
      export const month = (payment: Schemas['Payment']): number => (payment.method === 'card' ? payment.expires[0] : 0);
    `;
    try {
      writeFileSync(
        join(cwd, 'api.json'),
        JSON.stringify(schemaDocument(withPayments, { version: '1.1', openapi: true })),
      );
      writeFileSync(join(cwd, 'client.ts'), program);
      run('openapi-typescript/bin/cli.js', 'api.json', '--output', 'api.ts');
      expect(run('typescript/bin/tsc', '--strict', '--noEmit', '--lib', 'es5', '--skipLibCheck', 'client.ts')).toBe('');
    } finally {
      rmSync(cwd, { recursive: true });
    }
  });
});
