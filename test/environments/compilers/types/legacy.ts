// What only legacy decorators can do.
import { Field, SerializedName, t, Type } from 'classwire';

export class User {
  private constructor(
    @Field() readonly id: number,
    @SerializedName('user_name') @Type(() => String) private name: string,
    @Type(() => t.set(String)) tags = new Set<string>(),
  ) {
    tags.add(this.name);
  }
}
