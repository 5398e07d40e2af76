// What only standard decorators allow: `accessor` and `#private` members.
import { Groups, SerializedName, t, Type } from 'classwire';
import { XmlAttribute } from 'classwire/xml';
import type { Cases } from '../case';

class Safe {
  @XmlAttribute() @Type(() => String) accessor label = '';
  @Groups('owner') @SerializedName('code') @Type(() => t.int) #pin = 0;

  lock(label: string, pin: number) {
    this.label = label;
    this.#pin = pin;
    return this;
  }

  toJSON() {
    return [this.label, this.#pin];
  }
}

export const cases: Cases = {
  'private members': { type: Safe, value: () => new Safe().lock('wall', 1234), views: [{ groups: ['Default'] }] },
};
