// The least that an application does with classwire, to measure its bundle.
import { serializer, Type } from 'classwire';

class User {
  @Type(() => String) name!: string;
}

console.log(serializer.serialize(serializer.deserialize('{"name":"ada"}', User)));
