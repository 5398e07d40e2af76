// Results that interceptors copy, and results that only look like streams.
import { EventEmitter } from 'node:events';
import { Controller, Get, Sse, UseInterceptors } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import * as transformer from 'class-transformer';
import { map, of } from 'rxjs';
import { Expose, Field, Groups, SerializedName, WriteOnly } from 'classwire';
import { ClasswireModule, Returns } from 'classwire/nest';
import type { App } from './main';

class Legacy {
  name = 'ada';
  @transformer.Exclude({ toPlainOnly: true }) password = 'secret';
}

class Grouped {
  @Groups('admin') notes: string = 'secret';
}

class Conditional {
  @Expose({ serialize: (_note, roles) => roles === 'admin' }) text: string = 'secret';
}

class Undeclared {
  @Field() id: number = 1;
  keys = { main: 'secret' };
}

class Dated {
  @WriteOnly() born: Date = new Date(0);
}

class Renamed {
  @SerializedName('user_name') name: string = 'ada';
}

class Account {
  @Field() name: string = 'ada';
  @WriteOnly() id: number = 1;
  @WriteOnly() status: string = 'ok';
}

class Shift {
  @ApiProperty({ type: () => Legacy }) @transformer.Expose() lead!: Legacy;
}

class Job extends EventEmitter {
  @Field() id: number = 1;
  @WriteOnly() token: string = 'secret';
  pipe() {}
  read() {}
}

class Pipeline {
  owner = new Legacy();
  pipe() {}
}

// A property with `declare` leaves no trace in the class, as any does without `useDefineForClassFields`.
class Documented {
  @ApiProperty() declare code: string;
}

class Compiled {
  static _OPENAPI_METADATA_FACTORY = () => ({ code: { type: () => String } });
}

class PartlyCompiled {
  @transformer.Expose() declare seats: number;
  static _OPENAPI_METADATA_FACTORY = () => ({ seats: { type: () => Number }, code: { type: () => String } });
}

const After = (change) => UseInterceptors({ intercept: (_context, next) => next.handle().pipe(map(change)) });
const rebuild = (value) => JSON.parse(JSON.stringify(value));
const ticket = () => ({ code: 'A7', seats: 2 });

@Controller()
class Copies {
  @Get('nested') @After(rebuild) nested() {
    return { users: [new Legacy()] };
  }
  @Get('spread') @After((user) => ({ data: { ...user } })) spread() {
    return new Legacy();
  }
  @Get('beside') @After((users) => ({ users, first: { ...users[0] } })) beside() {
    return [new Legacy()];
  }
  @Get('part') @After((data) => ({ data, meta: { name: data.name, status: data.status } })) part() {
    return new Account();
  }
  @Get('grouped') @After(rebuild) grouped() {
    return new Grouped();
  }
  @Get('conditional') @After(rebuild) conditional() {
    return new Conditional();
  }
  @Get('undeclared') @After((value) => structuredClone(value)) undeclared() {
    return new Undeclared();
  }
  @Get('dated') @After(rebuild) dated() {
    return new Dated();
  }
  @Get('below-type') @Returns(() => Shift) @After(rebuild) belowType() {
    return { lead: new Legacy() };
  }
  @Sse('events') @After(rebuild) events() {
    return of({ data: new Legacy() });
  }

  @Get('typed') @Returns(() => Account) @After(rebuild) typed() {
    return new Account();
  }
  @Get('picked') @After(({ name }) => ({ name })) picked() {
    return new Legacy();
  }
  @Get('renamed') @After(rebuild) renamed() {
    return new Renamed();
  }
  @Get('envelope') @After((data) => ({ status: 'ok', data })) envelope() {
    return new Account();
  }
  @Get('namesake') @After(({ id, author }) => ({ id, author: author.name })) namesake() {
    return { id: 1, author: new Account() };
  }

  @Get('job') job() {
    return new Job();
  }
  @Get('pipeline') pipeline() {
    return new Pipeline();
  }

  @Get('documented') @Returns(() => Documented) documented() {
    return ticket();
  }
  @Get('compiled') @Returns(() => [Compiled]) compiled() {
    return [ticket()];
  }
  @Get('partly') @Returns(() => PartlyCompiled) partly() {
    return ticket();
  }
}

const rolesOf = ({ headers }) => headers['x-roles'];

export const copies = (): App => ({
  imports: [ClasswireModule.forRoot({ groups: (request) => [rolesOf(request)], context: rolesOf })],
  controllers: [Copies],
});
