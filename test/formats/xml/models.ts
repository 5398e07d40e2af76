// Classes for the files in fixtures/.
import { Field, SerializedName, t, Type } from 'classwire';
import { XmlAttribute, XmlElement, XmlKeyValuePairs, XmlList, XmlNamespace, XmlRoot, XmlValue } from 'classwire/xml';

const optional = { optional: true };

class Artifact {
  @Field(optional) groupId?: string;
  @Field() artifactId!: string;
  @Field(optional) version?: string;
}

class Dependency extends Artifact {
  @Type(() => t.enum(['compile', 'provided', 'runtime', 'test', 'system', 'import'])) scope = 'compile';
  @Field() optional: boolean = false;
  @XmlList({ entry: 'exclusion' }) @Type(() => [Artifact]) exclusions: Artifact[] = [];
}

class Plugin extends Artifact {
  @Field(() => t.unknown, optional) configuration?: unknown;
}

@XmlRoot('project')
export class Project extends Artifact {
  @Field(optional) parent?: Artifact;
  @Field(optional) name?: string;
  @Field(() => t.int, optional) inceptionYear?: number;
  @XmlKeyValuePairs() @Type(() => t.record(String)) properties: Record<string, string> = {};
  @XmlList({ entry: 'dependency' }) @Type(() => [Dependency]) dependencies: Dependency[] = [];
  @SerializedName(['build', 'plugins']) @XmlList({ entry: 'plugin' }) @Type(() => [Plugin]) plugins: Plugin[] = [];
}

class Text {
  @XmlAttribute() @Type(() => t.enum(['text', 'html'])) type = 'text';
  @XmlValue() value!: string;
}

class Link {
  @XmlAttribute() rel: string = 'alternate';
  @XmlAttribute() href!: URL;
  @XmlAttribute() @Field(optional) length?: number;
  @XmlAttribute() @Field(optional) hreflang?: string;
}

class Person {
  @Field() name!: string;
}

class Thumbnail {
  @XmlAttribute() width!: number;
}

class Item {
  @Field() id!: string;
  @Field() title!: Text;
  @Field() updated!: Date;
  @XmlList({ entry: 'link', inline: true }) @Type(() => [Link]) links!: Link[];
}

class Entry extends Item {
  @Field(optional) author?: Person;
  @XmlElement({ namespace: 'http://search.yahoo.com/mrss/' }) @Field(optional) thumbnail?: Thumbnail;
  @Field(optional) content?: Text;
}

@XmlRoot('feed')
@XmlNamespace('http://www.w3.org/2005/Atom')
export class Feed extends Item {
  @XmlAttribute() @SerializedName('xml:lang') @Field(optional) language?: string;
  @XmlList({ inline: true }) @Type(() => [Entry]) entries!: Entry[];
}

@XmlNamespace('http://www.w3.org/1999/xhtml', 'xhtml')
class Page {
  @Field() loc!: URL;
  @Field(optional) lastmod?: Date;
  @Field(() => t.enum(['always', 'hourly', 'daily', 'weekly', 'monthly', 'yearly', 'never']), optional)
  changefreq?: string;
  @Field() priority: number = 0.5;
  @XmlList({ entry: 'xhtml:link', inline: true }) @Type(() => [Link]) alternates!: Link[];
}

@XmlRoot('urlset')
@XmlNamespace('http://www.sitemaps.org/schemas/sitemap/0.9')
export class Sitemap {
  @XmlList({ entry: 'url', inline: true }) @Type(() => [Page]) pages!: Page[];
}
