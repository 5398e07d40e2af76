// The billing API on Express. No handler knows of versions: each works with the current model.
import express, { type Express, type Response } from 'express';
import { Field, t } from 'classwire';
import { classwire } from 'classwire/express';
import { Invoice, serializer } from '../billing/api';

class Search {
  @Field(() => t.enum(['open', 'paid', 'void']), { optional: true }) status?: Invoice['status'];
}

/** @param staffToken The bearer token that adds the group `admin`. It stands in for real authentication. */
export function createApp(staffToken: string): Express {
  const invoices: Invoice[] = [];
  const find = (id: string) => invoices.find((invoice) => String(invoice.id) === id);
  const notFound = (res: Response) => res.status(404).json({ title: 'Not Found', status: 404 });
  const app = express();

  app.use(
    classwire({
      serializer,
      groups: (req) => (req.get('Authorization') === `Bearer ${staffToken}` ? ['admin'] : []),
      requireTypes: true,
    }),
  );

  app.get('/invoices', async (req, res) => {
    const { status } = await req.deserializeQuery(Search);
    res.serialize(invoices.filter((invoice) => status === undefined || invoice.status === status));
  });

  app.post('/invoices', async (req, res) => {
    const invoice = await req.deserialize(Invoice);
    invoice.id = invoices.push(invoice);
    res.status(201).location(`/invoices/${invoice.id}`).serialize(invoice);
  });

  app.get('/invoices/:id', (req, res) => {
    const invoice = find(req.params.id);
    return invoice ? res.serialize(invoice) : notFound(res);
  });

  app.patch('/invoices/:id', async (req, res) => {
    const invoice = find(req.params.id);
    return invoice ? res.serialize(await req.deserialize(Invoice, { into: invoice })) : notFound(res);
  });

  return app;
}
