// A context that is typed once, for the whole program.
import { Exclude, Serializable, Serializer, serializer, t, Transform, type Context } from 'classwire';
import { typeOf } from './exact';

interface Session {
  userId: number;
}

declare module 'classwire' {
  interface Register {
    context: Session;
  }
}

declare const context: Context;
typeOf(context).is<Session>();

Exclude({
  serialize: (_, context) => typeOf(context).is<Session>(),
  deserialize: (context) => typeOf(context).is<Session>(),
});
Transform({ serialize: (_, context) => typeOf(context).is<Session>() });
Serializable({ create: (_, context) => typeOf(context).is<Session>() });
t.custom({ wire: Number, deserialize: (_, context) => context.userId, serialize: (id) => id });
new Serializer({ hooks: { postDeserialize: (_, context) => typeOf(context).is<Session>() } });

serializer.serialize({}, { context: { userId: 1 } });
// @ts-expect-error: the id is a number
serializer.serialize({}, { context: { userId: '1' } });
// @ts-expect-error: a codec takes the same context
serializer.codec(String).deserialize('', { context: {} });
