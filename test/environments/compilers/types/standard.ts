// What only standard decorators can do.
import { Type } from 'classwire';

export class User {
  @Type(() => Number) #id = 0;
  // @ts-expect-error: a private field is checked too
  @Type(() => String) #age = 0;
  // @ts-expect-error: and so is one that only TypeScript keeps private
  @Type(() => String) private size = 0;

  @Type(() => Number) get #sum(): number {
    return this.#id + this.#age + this.size;
  }

  valueOf(): number {
    return this.#sum;
  }
}
