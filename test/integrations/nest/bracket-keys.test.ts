import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Field } from 'classwire';
import { ClasswireModule } from 'classwire/nest';
import { serve } from './drop-in/serve';

class Filter {
  @Field({ optional: true }) city?: string;
  @Field({ optional: true }) stars?: number;
}

@Controller()
class Hotels {
  @Get() find(@Query('filter') filter: Filter, @Query('limit') limit: number) {
    return { filter, limit };
  }
  @Post() save(@Body('filter') filter: Filter) {
    return filter;
  }
}

test.each(['simple', 'extended'])('a parameter under a key gets its brackets from the %s parser', async (parser) => {
  const { send } = await serve({ imports: [ClasswireModule.forRoot()], controllers: [Hotels] }, (app: any) => {
    app.set('query parser', parser);
    app.useBodyParser('urlencoded', { extended: parser === 'extended' });
  });
  const [sent, filter] = ['filter[city]=Cork&filter[stars]=4', { city: 'Cork', stars: 4 }];
  expect(await send(`/?${sent}&limit=2`)).toEqual([200, { filter, limit: 2 }]);
  expect(await send('/', sent, { 'content-type': 'application/x-www-form-urlencoded' })).toEqual([201, filter]);
  const [status, { errors }] = await send('/?limit[max]=2');
  expect([status, errors]).toMatchObject([400, [{ code: 'type' }]]);
});
