// Prisma, whose rows are plain objects: the shared suite, and its Decimal.
import { rmSync } from 'node:fs';
import { Field } from 'classwire';
import { expectSamplesToRun } from '../../docs/samples';
import { projectIn } from '../../integrations/projects';
import { describeOrm } from './suite';
import { generatePrismaClient } from './suite/servers';

beforeAll(generatePrismaClient);

// It is here because one of the samples needs the generated client.
test('the samples of docs/orms.md compile and print what they say', async () => {
  const project = projectIn('orms');
  await expectSamplesToRun('docs/orms.md', project).finally(() => rmSync(project, { recursive: true }));
});

describeOrm({ adapter: 'prisma', versions: { 'Prisma 7': 'orms' }, loads: 'rows' }, (the) => {
  test('under coerce, a Decimal is its text or its number', async () => {
    class AsText {
      @Field() total!: string;
    }
    class AsNumber {
      @Field() total!: number;
    }
    await the.db.add('Invoice', { id: 1, total: '7.25' });
    const invoice = await the.db.load('Invoice', 1);
    expect(await the.written(invoice, { type: AsText, coerce: true })).toEqual({ total: '7.25' });
    expect(await the.written(invoice, { type: AsNumber, coerce: true })).toEqual({ total: 7.25 });
  });
});
