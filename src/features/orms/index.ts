// Entities of ORMs, with no import and no option: a user who forgot a plugin would leak.
//
//   class Author { @OneToMany(…) @Field(() => [Book]) books = new Collection<Book>(this); }
//
//   loaded        {"books":[{"title":"One"}]}      each book in the view, not by its toJSON
//   not loaded    {}                               no query, and no false []
//
// Each ORM is one file behind `Orm`. No other file knows one ORM from another.
import { around, type Converter } from '../../converter/converter';
import type { WireType } from '../../converter/wire-type';
import type { Feature } from '../../plan/feature';
import { unknownType } from '../../types/unknown';
import { undeclaredType } from '../../types/untyped';
import { asDeclaredClass } from './as-declared';
import { jsonConverter, Narrowed, narrowedConverter } from './by-json';
import { contentOf, managedAccessOf, ormOf, unwrapperOf } from './known';

export const orms: Feature = {
  accessOf: managedAccessOf,
  contentOf,

  foundConverterOf(cls, place) {
    const byValue = (type: WireType): Converter => place.contextWith().convert(type);
    if (cls === Narrowed) return narrowedConverter(byValue(unknownType), place);
    if (unwrapperOf(cls) !== undefined) {
      const content = byValue(undeclaredType);
      return around(content, { serialize: (wrapper, run) => run.writeContent(wrapper, content) });
    }
    const orm = ormOf(cls);
    const goesByJson = orm?.hasCustomJson && 'toJSON' in (cls.prototype as object) && !place.isDecorated(cls);
    return goesByJson ? jsonConverter(orm, byValue(unknownType), place.contextWith()) : undefined;
  },

  wrapOutsiderWriter: asDeclaredClass,
};
