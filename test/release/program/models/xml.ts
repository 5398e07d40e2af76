// The decorators of XML.
import { Discriminator, SerializedName, t, Type } from 'classwire';
import {
  XmlAttribute,
  XmlAttributeMap,
  XmlDiscriminator,
  XmlElement,
  XmlKeyValuePairs,
  XmlList,
  XmlMap,
  XmlNamespace,
  XmlRoot,
  XmlValue,
} from 'classwire/xml';
import { make, type Cases } from '../case';

const MEDIA = 'https://example.com/media';

class Amount {
  @XmlAttribute() @Type(() => String) currency = '';
  @XmlValue({ cdata: false }) @Type(() => String) text = '';
}

@XmlDiscriminator({ attribute: true })
@Discriminator('type', () => ({ photo: Photo }))
abstract class Attachment {
  @XmlAttributeMap() @Type(() => t.record(String)) attributes: Record<string, string> = {};
}

class Photo extends Attachment {
  @XmlAttribute({ namespace: MEDIA }) @Type(() => t.int) width = 0;
}

@XmlRoot('product')
@XmlNamespace('https://example.com/shop')
@XmlNamespace(MEDIA, 'media')
class Product {
  @XmlAttribute() @SerializedName('xml:lang') @Type(() => String) language = '';
  @XmlElement({ namespace: MEDIA, cdata: false }) @Type(() => String) caption = '';
  @Type(() => Amount) price = new Amount();
  @XmlList({ entry: 'tag', inline: true }) @Type(() => [String]) tags: string[] = [];
  @XmlList({ entry: 'file' }) @Type(() => [Attachment]) files: Attachment[] = [];
  @XmlMap({ entry: 'shop', keyAttribute: 'city' }) @Type(() => t.map(String, t.int)) stock = new Map<string, number>();
  @XmlKeyValuePairs() @Type(() => t.record(Number)) size: Record<string, number> = {};
}

export const cases: Cases = {
  'XML decorators': {
    type: Product,
    value: () =>
      make(Product, {
        language: 'en',
        caption: 'Tea & <cake>',
        price: make(Amount, { currency: 'EUR', text: '1.50' }),
        tags: ['a', 'b'],
        files: [make(Photo, { width: 640, attributes: { alt: 'A cup' } })],
        stock: new Map([['Cork', 3]]),
        size: { height: 1.5 },
      }),
    views: [{ indent: 2 }],
  },
};
