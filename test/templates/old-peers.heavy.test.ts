import { TIMEOUT, useProject } from './project';

jest.setTimeout(TIMEOUT);

const dependencies = {
  '@nestjs/common': '10',
  '@nestjs/core': '10',
  express: '4',
  fastify: '4',
  luxon: '2',
  'reflect-metadata': '0.1',
  rxjs: '7',
};

describe.each(['npm', 'pnpm'] as const)(
  'a project on Express 4, Fastify 4, Nest 10 and luxon 2, with %s',
  (manager) => {
    const project = useProject(manager, (project) => {
      project.write('package.json', JSON.stringify({ private: true, dependencies }));
    });

    it('installs classwire without a conflict of peers, and runs its core', () => {
      project().install('classwire', manager === 'npm' ? '--no-legacy-peer-deps' : '--strict-peer-dependencies');
      const program = `require('@nestjs/core');
      console.log(require('classwire').serializer.deserialize('"1815-12-10"', Date).getUTCFullYear());`;
      expect(project().run(process.execPath, '-e', program)).toBe('1815\n');
    });
  },
);
