// The same handlers as a GraphQL resolver, a gateway and a TCP message handler.
import { ApolloDriver } from '@nestjs/apollo';
import { applyDecorators, Controller, Get, UseInterceptors, UsePipes } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { Args, Field, GraphQLModule, InputType, Mutation, ObjectType, Query } from '@nestjs/graphql';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { MessagePattern, Payload, RpcException, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { Exclude, Transform, Type } from 'class-transformer';
import { IsEmail, IsOptional, IsString, MinLength, ValidateNested } from 'class-validator';
import { ReadOnly, WriteOnly } from 'classwire';
import { ClasswireModule, SkipClasswire } from 'classwire/nest';
import { of } from 'rxjs';
import { type App, shown } from './scenario';
import { ClassSerializerInterceptor, ifMoved, Moved, side, ValidationPipe } from './side';

@InputType()
class Address {
  @Field() @Moved() @MinLength(2) city!: string;
}

@InputType()
class Signup {
  @Field() @MinLength(3) name!: string;
  @Field() @Transform(({ value }) => value?.toLowerCase()) @IsEmail() email!: string;
  @Field({ nullable: true }) @ifMoved(ReadOnly()) @IsOptional() @IsString() role: string = 'member';
  @Field({ nullable: true }) @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
}

// The sides share a process, in which GraphQL finds an object type by its name.
@ObjectType(`Account_${side}`)
class Account {
  @Field() name: string = 'ada';
  @Field() joinedAt: Date = new Date(0);
  @Field({ nullable: true }) @Exclude() password: string = 'secret';
}

/** Only classwire's decorator hides its key. */
@ObjectType(`Device_${side}`)
class Device {
  @Field() @Moved() name: string = 'phone';
  @Field({ nullable: true }) @ifMoved(WriteOnly()) key: string = 'secret';
}

@ObjectType(`Owner_${side}`)
class Owner extends Account {
  @Field() @Moved() level: number = 2;
}

const OPTIONS = { transform: true, whitelist: true };
const pair = (options?: object) =>
  applyDecorators(
    UsePipes(new ValidationPipe({ ...OPTIONS, ...options })),
    UseInterceptors(ClassSerializerInterceptor),
  );
const messagesOf = (errors: any[]) => errors.map(({ property, constraints }) => ({ property, constraints }));
const nothing = () => {};

/** @param bound Makes the decorator of each class of handlers. */
function appWith(
  bound: () => ClassDecorator,
  { imports = [], providers = [] }: App = {},
  fieldResolverEnhancers = ['interceptors'],
): App {
  @Resolver(() => Owner)
  @bound()
  class Accounts {
    @Mutation(() => String) signUp(@Args('signup') signup: Signup) {
      return shown(signup);
    }
    @Query(() => [Owner]) async owners() {
      return [new Owner()];
    }
    @ResolveField(() => Device) device(@Parent() _owner: Owner) {
      return new Device();
    }
    @Query(() => [Device]) devices() {
      return [new Device()];
    }
  }

  const inWs = { exceptionFactory: (errors: any[]) => new WsException({ errors: messagesOf(errors) }) };
  @WebSocketGateway()
  @bound()
  class Live {
    /** Nest emits errors on the socket's own object, and `ws` does not send that event by itself. */
    handleConnection(client: any) {
      client.on('exception', (data: unknown) => client.send(JSON.stringify({ event: 'exception', data })));
    }
    @SubscribeMessage('signUp') signUp(@MessageBody() signup: Signup) {
      return shown(signup);
    }
    @SubscribeMessage('explained') explained(
      @MessageBody(new ValidationPipe({ ...inWs, expectedType: Signup })) _: any,
    ) {
      return 'accepted';
    }
    @SubscribeMessage('owners') owners() {
      return of({ event: 'owners', data: [new Owner()] });
    }
    @SubscribeMessage('devices') devices() {
      return [new Device()];
    }
  }

  const inRpc = { exceptionFactory: (errors: any[]) => new RpcException({ errors: messagesOf(errors) }) };
  @Controller()
  @bound()
  class Messages {
    @MessagePattern('signUp') signUp(@Payload() signup: Signup) {
      return shown(signup);
    }
    @MessagePattern('explained') explained(@Payload(new ValidationPipe({ ...inRpc, expectedType: Signup })) _: any) {
      return 'accepted';
    }
    @MessagePattern('owners') owners() {
      return of([new Owner()]);
    }
    @MessagePattern('devices') devices() {
      return [new Device()];
    }
  }

  let microservice: any;
  let listening: Promise<void> | undefined;
  @Controller()
  class Tcp {
    /** Starts the TCP server, and gives its port. */
    @Get('tcp') async start() {
      await (listening ??= microservice.listen());
      return microservice.unwrap().address();
    }
  }

  const graphql = { autoSchemaFile: true, playground: false, includeStacktraceInErrorResponses: false };
  return {
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, fieldResolverEnhancers, ...graphql }), ...imports],
    controllers: [Messages, Tcp],
    providers: [Accounts, Live, ...providers],
    setUp(app) {
      app.useWebSocketAdapter(new WsAdapter(app));
      const options = { host: '127.0.0.1', port: 0 };
      microservice = app.connectMicroservice({ transport: Transport.TCP, options }, { inheritAppConfig: true });
    },
  };
}

const globals = () => [
  { provide: APP_PIPE, useValue: new ValidationPipe(OPTIONS) },
  { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor },
];
const classwire = () => [ClasswireModule.forRoot()];

export const bound = { app: () => appWith(pair) };
export const boundBesideModule = { app: () => appWith(pair, { imports: classwire() }) };
export const withoutFieldEnhancers = { app: () => appWith(pair, { imports: classwire() }, []) };
export const moduleAlone = { app: () => appWith(() => nothing, { imports: classwire() }) };
export const skipped = { app: () => appWith(SkipClasswire, { imports: classwire() }) };
export const globalBesideModule = { app: () => appWith(() => nothing, { imports: classwire(), providers: globals() }) };
