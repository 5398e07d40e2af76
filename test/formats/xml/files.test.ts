import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TypeRef } from 'classwire';
import { errorOf } from '../../support/engines';
import { Feed, Project, Sitemap } from './models';
import { read, serializer } from './support';

const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'utf8');
const dataOf = (document: string | Uint8Array, type: TypeRef) => serializer.toPlain(read(document, type));

it('reads a Maven POM', () => {
  expect(dataOf(fixture('pom.xml'), Project)).toEqual({
    parent: { groupId: 'com.example', artifactId: 'shop-parent', version: '1.10' },
    artifactId: 'shop-api',
    name: 'Café & shop API',
    inceptionYear: 2019,
    properties: { 'maven.compiler.release': '21', 'project.build.sourceEncoding': 'UTF-8', argLine: '' },
    dependencies: [
      {
        groupId: 'com.example',
        artifactId: 'shop-model',
        version: '${project.version}',
        scope: 'compile',
        optional: true,
        exclusions: [{ groupId: '*', artifactId: '*' }],
      },
      { groupId: 'org.junit.jupiter', artifactId: 'junit-jupiter', scope: 'test', optional: false, exclusions: [] },
    ],
    build: {
      plugins: [
        {
          artifactId: 'maven-compiler-plugin',
          configuration: {
            showWarnings: true,
            compilerArgs: { '@combine.children': 'append', arg: ['-Xlint:all', '-Werror'] },
          },
        },
      ],
    },
  });
});

it('reads an Atom feed', () => {
  expect(dataOf(fixture('feed.xml'), Feed)).toEqual({
    'xml:lang': 'en-GB',
    id: 'tag:example.com,2024:releases',
    title: { type: 'text', value: 'Café releases' },
    updated: '2024-06-20T10:30:45.000Z',
    links: [
      { rel: 'self', href: 'https://example.com/feed?tag=a&page=1' },
      { rel: 'alternate', href: 'https://example.com/' },
    ],
    entries: [
      {
        id: 'urn:uuid:0b1f6c1e-52f4-4d0a-9a53-7d2c1f0e8a11',
        title: { type: 'html', value: '<b>2.0</b> is out' },
        updated: '2024-06-20T10:30:45.000Z',
        links: [{ rel: 'enclosure', href: 'https://example.com/2.0.zip', length: 1337 }],
        author: { name: 'Release bot' },
        thumbnail: { width: 30 },
        content: { type: 'html', value: '<p>Faster & smaller.</p>' },
      },
      {
        id: 'tag:example.com,2024:1.9',
        title: { type: 'text', value: '1.9' },
        updated: '2024-01-02T00:00:00.000Z',
        links: [],
      },
    ],
  });
});

it('reads a sitemap', () => {
  expect(dataOf(fixture('sitemap.xml'), Sitemap)).toEqual({
    pages: [
      {
        loc: 'https://example.com/',
        lastmod: '2024-06-20T00:00:00.000Z',
        changefreq: 'daily',
        priority: 1,
        alternates: [{ rel: 'alternate', hreflang: 'fr', href: 'https://example.com/fr/caf%C3%A9' }],
      },
      {
        loc: 'https://example.com/search?q=tea&page=2',
        lastmod: '2024-06-19T18:00:15.000Z',
        priority: 0.3,
        alternates: [],
      },
    ],
  });
});

it('refuses one kind of file for another', () => {
  expect(errorOf(() => read(fixture('feed.xml'), Sitemap)).message).toBe(
    '$: expected the root element <urlset> in http://www.sitemaps.org/schemas/sitemap/0.9',
  );
});

const declaring = (text: string, encoding: string) => text.replace('encoding="UTF-8"', `encoding='${encoding}'`);
const inLeaves = (text: string, change: (content: string) => string) =>
  text.replace(/>([^<>&\n]+)<\//g, (_, content) => `>${change(content)}</`);

const SPELLINGS: Record<string, (text: string) => string | Uint8Array> = {
  'no indentation': (text) => text.replace(/>\s+</g, '><'),
  'CRLF and tabs': (text) => text.replaceAll('\n', '\r\n').replaceAll('  ', '\t'),
  'no declaration': (text) => text.slice(text.indexOf('\n')),
  'comments and instructions inside values': (text) =>
    inLeaves(text, (content) => `${content[0]}<!-- c -->${content.slice(1)}<?pi x?>`),
  CDATA: (text) => inLeaves(text, (content) => `<![CDATA[${content}]]>`),
  'character references': (text) => inLeaves(text, (content) => `&#${content.charCodeAt(0)};${content.slice(1)}`),
  'padded values that are not strings': (text) =>
    text.replace(/<(inceptionYear|optional|scope|updated|loc|lastmod|changefreq|priority)>([^<]+)/g, '<$1>\n  $2\n'),
  'a DOCTYPE': (text) => text.replace('?>', '?><!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY unused "]>"><!-- ]> -->]>'),
  'other prefixes': (text) =>
    text
      .replace(/<(\/?)(?!p>)([\w.]+[\s/>])/g, '<$1o:$2')
      .replace('xmlns=', 'xmlns:o=')
      .replace(/\b(media|xhtml)(?=:|=)/g, 'm'),
  'a byte-order mark in text': (text) => `\uFEFF${text}`,
  'a byte-order mark in UTF-8': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${declaring(text, 'UTF-16')}`, 'utf16le'),
  'UTF-16BE without a mark': (text) => Buffer.from(declaring(text, 'UTF-16BE'), 'utf16le').swap16(),
  'UTF-16LE without a mark': (text) => Buffer.from(declaring(text, 'UTF-16LE'), 'utf16le'),
  'ISO-8859-1': (text) => Buffer.from(declaring(text, 'ISO-8859-1'), 'latin1'),
  'text that was decoded from another encoding': (text) => declaring(text, 'ISO-8859-1'),
};

describe.each([
  ['pom.xml', Project],
  ['feed.xml', Feed],
  ['sitemap.xml', Sitemap],
] as const)('%s', (name, type) => {
  const text = fixture(name);

  it.each(Object.keys(SPELLINGS))('gives the same result with %s', (spelling) => {
    const respelt = SPELLINGS[spelling](text);
    expect(respelt).not.toBe(text);
    expect(dataOf(respelt, type)).toEqual(dataOf(text, type));
  });

  it('is written so that it reads back', () => {
    expect(dataOf(serializer.serialize(read(text, type), { indent: 2 }), type)).toEqual(dataOf(text, type));
  });
});
