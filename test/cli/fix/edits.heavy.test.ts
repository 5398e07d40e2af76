import { after, expectEdits, NOTHING_TO_CHANGE, Project, STANDARD, STRICT_TYPES, VERSIONS } from './project';
import { CATALOGUE, EMITTED, IMPORTS, PATHS, REPORTS, STATED, UNSAYABLE } from './sources';

const BOOK = {
  isbn: '1',
  format: 'print',
  aid: 'large',
  floor: 1,
  genres: ['crime'],
  languages: ['fr'],
  loans: { 7: null },
  flags: { a: [true] },
  size: [21, 'cm'],
  owner: { kind: 'firm' },
  due: 'never',
  lender: { left: '5', right: [{ name: null }] },
  deliveries: [{ by: 'post', days: -2 }],
  notes: null,
  place: { room: 'a', lit: null },
  wish: {},
  copies: { fr: 1, en: 2, de: 3 },
  buyer: { name: null, 'e-mail': 'a' },
  series: null,
};
const WRONG = {
  format: 'scroll',
  aid: 'print',
  floor: 2,
  genres: ['x'],
  size: [21],
  due: 'soon',
  copies: { fr: 1, en: 2 },
};

/** The keys at which the compiled catalogue finds issues. */
function issuesOf(project: Project, book: object): string[] {
  const script = `const result = require('classwire').serializer.tryDeserialize(process.argv[1], require('./out/catalogue').Book);
    console.log(JSON.stringify(result.ok ? [] : result.error.issues.map(({ path }) => path[0])))`;
  const { stdout, stderr } = project.node('-e', script, JSON.stringify(book));
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

function expectExact(project: Project) {
  expect(issuesOf(project, BOOK)).toEqual([]);
  expect(issuesOf(project, { ...BOOK, ...WRONG })).toEqual(Object.keys(WRONG));
}

describe.each(VERSIONS)('with TypeScript %s', (version) => {
  it('writes what legacy decorators lack, and reports what it cannot say', () => {
    const files = { ...CATALOGUE, ...EMITTED, ...STATED, ...IMPORTS, ...UNSAYABLE };
    const { project, reports } = expectEdits(files, { ...PATHS, noUnusedLocals: true }, version);
    expect(reports).toEqual(REPORTS);
    expectExact(project);
  });

  it('states every type for standard decorators, and under strict types merges @Type into @Field', () => {
    const files = {
      ...CATALOGUE,
      'strict.ts': STRICT_TYPES,
      'standard.ts': `import { Field, t«, Type→» } from 'classwire';
        enum Grade { A = 'a', B = 'b' }
        export class Standard {
          @Field(«() => String») name!: string;
          @Field(«() => Number») accessor count = 0;
          @Field(«() => [Date], { optional: true }») #days?: Date[];
          @Field(«() => t.int, { optional: true }») «@Type(() => t.int) →»age?: number;
«          @Type(() => [Number])
→»          @Field(«() => [String], »{ description: 'Sorted.' })
          tags!: string[];
          @Field(«{ optional: true }→() => Number») limit: number = 20;
          @Field(() => t.enum(«['a', 'b']→Grade»)) grade!: Grade;
          days = () => this.#days;
        }`,
    };
    const { project, reports } = expectEdits(files, { ...STANDARD, noUnusedLocals: true }, version);
    expect(reports).toEqual([]);
    expectExact(project);
  });

  it.each([
    ['legacy', {}],
    ['standard', STANDARD],
  ])('reports the stated types that strict types refuse, and no others, with %s decorators', (_, options) => {
    const model = `import { Field, t, Type } from 'classwire';
      class PublicUser { @Field(() => String) name!: string }
      class User extends PublicUser { @Field(() => String) hash!: string }
      class Twin { @Field(() => String) name!: string }
      // Größe 😀
      export class Post {
        @Field(() => PublicUser) author!: User;
        @Field(() => [PublicUser]) readers?: User[];
        @Type(() => t.enum(['a'])) letter!: string;
        @Field(() => t.object({ name: String })) editor!: User;
        @Field(() => Twin) twin!: PublicUser;
        @Field(() => t.int) likes!: number;
        // @ts-expect-error
        @Field(() => PublicUser) owner!: User;
      }`;
    const project = new Project({ 'post.ts': model, 'strict.ts': STRICT_TYPES }, options, version);
    const { status, stdout } = project.fix();
    const linesIn = (output: string) => [...output.matchAll(/^post\.ts\D(\d+)/gm)].map(([, line]) => Number(line));
    expect([status, linesIn(stdout), linesIn(project.compile())]).toEqual([1, [7, 8, 9, 10], [7, 8, 9, 10]]);
    expect(stdout).toContain(
      'Post.author states PublicUser, but strict types want exactly its annotation. Change one of the two, or keep both under // @ts-expect-error.',
    );
    expect(project.read('post.ts')).toBe(model);
  });

  it('tells apart equal annotations that mean different types', () => {
    const model = `import { Field, t } from 'classwire';
      type Id = number;
      export class One { @Field(«() => [Number]») ids!: Id[]; @Field(() => t.enum(['a'])) a!: 'a' }
      export class Two { @Field(«() => [Number]») ids!: Id[]; @Field(() => t.enum(['a'«, 'b'»])) a!: 'a' | 'b' }
      export class Three<Id> { @Field(«() => [t.param(0)]») ids!: Id[] }
      export namespace Inner {
        type Id = string;
        export class Four { @Field(«() => [String]») ids!: Id[] }
      }`;
    const other = `import { Field } from 'classwire';
      type Id = Date;
      export class Five { @Field(«() => [Date]») ids!: Id[] }`;
    expectEdits({ 'model.ts': model, 'other.ts': other }, {}, version);
  });
});

it('sees through t.coerce, and does not drop it', () => {
  const model = `import { Field, t } from 'classwire';
    export class Query { @Field(() => t.coerce(Number)) page!: string }`;
  const project = new Project({ 'query.ts': model });
  expect(project.fix()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Query.page states t.coerce(Number), which has no place in String'),
  });
  expect(project.read('query.ts')).toBe(model);
});

it('leaves a model that compiles under strict types with legacy decorators too', () => {
  const project = new Project({ ...after({ ...CATALOGUE, ...EMITTED }), 'strict.ts': STRICT_TYPES });
  expect(project.compile()).toBe('');
  expect(project.fix('--check')).toEqual(NOTHING_TO_CHANGE);
});

it('states the emitted types too with --explicit', () => {
  const model = `import { Field } from 'classwire';
    export class Model { @Field(«() => String») name!: string; @Field(«() => Date») at!: Date; @Field(«() => Number») limit = 20 }`;
  expectEdits({ 'model.ts': model }, {}, '7.1', '--explicit');
});

it.each(['6', '7.1'] as const)(
  'reads null without strictNullChecks, and keeps what that cannot say, in %s',
  (version) => {
    const model = `import { Field, t«, type Ref» } from 'classwire';
    export class Model {
      @Field(«() => String, { nullable: true }») name!: string | null;
      @Field({ optional: true, nullable: true }) note!: string;
      @Field(() => [t.nullable(String)]) words!: string[];
      @Field(«() => Later, { nullable: true }») later!: «Ref<»Later«>» | null;
    }
    class Later { @Field() id!: number }`;
    expectEdits({ 'model.ts': model }, { strict: false }, version);
  },
);

describe.each(['6', '7.1'] as const)('files that import each other, as ES modules in %s', (version) => {
  const files = {
    'package.json': '{ "type": "module" }',
    'author.ts': `import { Field«, type Ref» } from 'classwire';
      import «type →»{ Post } from './post.js';
      export enum Rank { New = 'new', Old = 'old' }
      export class Author { @Field(«() => Post, { optional: true }») pinned?: «Ref<»Post«>» }`,
    'post.ts': `import { Field«, type Ref» } from 'classwire';
      import { Author } from './author.js';
      export class Post { @Field(«() => Author») author!: «Ref<»Author«>» }`,
    'posts.ts': `import type { Post } from './post.js';\nexport type Posts = Post[];`,
    'feed.ts': `import { Field } from 'classwire';\nimport type { Posts } from './posts.js';\n«import { Post } from './post.js';\n»
      export class Feed { @Field(«() => [Post]») posts!: Posts }`,
    'shape.ts': `import { Field«, t» } from 'classwire';
      import type { Fill, Group } from './group.js';
      export class Shape { @Field() parent?: Group; @Field(«() => t.enum(['none', 'solid'])») fill!: Fill }`,
    'group.ts': `import { Shape } from './shape.js';
      export enum Fill { None = 'none', Solid = 'solid' }
      export class Group extends Shape {}`,
  };

  it('get Ref<>, and no import that would crash a subclass', () => {
    const { project, reports } = expectEdits(files, {}, version);
    expect(reports).toEqual([
      expect.stringContaining('Shape.parent has the class Group, whose import would close a circle'),
    ]);
    for (const first of ['author', 'post', 'shape', 'group']) {
      const script = `await import('./out/${first}.js');
        const [{ serializer }, { Feed }] = [await import('classwire'), await import('./out/feed.js')];
        console.log(serializer.deserialize('{"posts":[{"author":{}}]}', Feed).posts[0].author.constructor.name);`;
      expect(project.node('--input-type=module', '-e', script)).toEqual({ status: 0, stdout: 'Author\n', stderr: '' });
    }
  });
});
