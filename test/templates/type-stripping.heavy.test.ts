import { TIMEOUT, useProject } from './project';
import { follow } from './recipes';

const nodeOf = require('../../runtimes/node-of.cjs');

jest.setTimeout(TIMEOUT);

const PRINT = `console.log(serializer.deserialize('{"born":"1815-12-10"}', User).born.getUTCFullYear());`;

describe('a TypeScript file under Node 24', () => {
  const project = useProject('npm', (project) => {
    project.write('package.json', '{ "private": true, "type": "module" }');
    follow(project, "Node's type stripping");
    project.write(
      'decorated.ts',
      `import { serializer, Type } from 'classwire';
      class User { @Type(() => Date) born!: Date }
      ${PRINT}`,
    );
    project.write(
      'mapped.ts',
      `import { defineModel, serializer } from 'classwire';
      class User { born!: Date }
      defineModel(User, { fields: { born: { type: () => Date } } });
      ${PRINT}`,
    );
  });

  it('is a SyntaxError if it has a decorator', () => {
    expect(() => project().run(nodeOf(24), 'decorated.ts')).toThrow(/@Type.*SyntaxError.*Node\.js v24/s);
  });

  it('runs with defineModel', () => {
    expect(project().run(nodeOf(24), 'mapped.ts')).toBe('1815\n');
  });

  it('runs with decorators through tsx', () => {
    expect(project().run(nodeOf(24), '--import', 'tsx', 'decorated.ts')).toBe('1815\n');
  });
});
