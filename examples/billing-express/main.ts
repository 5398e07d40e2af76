// Run with: npx ts-node examples/billing-express/main.ts
import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { createApp } from './app';

const staffToken = randomUUID();

const server = createApp(staffToken).listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/invoices`;
  console.log(`Create an invoice as a client of version 1.0:

  curl ${url} -H 'Api-Version: 1.0' -H 'Content-Type: application/json' -d '{
    "ref": "A-1",
    "customer": { "name": "Ada Lovelace", "email": "ada@example.com" },
    "lines": [{ "description": "Punched cards", "quantity": 2, "unit_price": 12.5 }]
  }'

Read it as a client of version 2.0:

  curl ${url}/1 -H 'Api-Version: 2.0'

Add a note that only staff can set or see:

  curl ${url}/1 -X PATCH -H 'Api-Version: 2.0' -H 'Authorization: Bearer ${staffToken}' \\
    -H 'Content-Type: application/json' -d '{ "internal_note": "Pays late." }'`);
});
