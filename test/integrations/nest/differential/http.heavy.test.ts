// One application, served with Nest's ValidationPipe and ClassSerializerInterceptor and with classwire's, answers alike.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../../support/compiled';
import { send, type Answer } from '../../../support/http';
import * as bindings from './apps/bindings';
import * as inputs from './apps/inputs';
import * as pipeOptions from './apps/pipe-options';
import * as results from './apps/results';
import type { Call, Scenario } from './apps/scenario';
import * as serializerOptions from './apps/serializer-options';
import { type Side, SIDES, startSides } from './sides';

const FILES: Record<string, Record<string, Scenario>> = {
  'pipe-options': pipeOptions,
  'serializer-options': serializerOptions,
  bindings,
  inputs,
  results,
};
const SCENARIOS = Object.entries(FILES).flatMap(([file, scenarios]) =>
  Object.entries(scenarios).map(([name, scenario]) => ({ file, name, ...scenario })),
);

type Logged = Answer & { log?: string };

/** An answer, and for a 500 what the application has logged. */
async function ask(url: string, path: string, call: Call): Promise<Logged> {
  const answer = await send(url + path, call);
  return answer.status === 500 ? { ...answer, log: (await send(`${url}/log`)).json.join('\n') } : answer;
}

const compared = ({ status, headers: { date, ...headers }, text }: Answer) => ({ status, headers, text });

/** The names of the members of the interfaces in a declaration file of \@nestjs/common. */
function membersIn(version: number, file: string, name: string): string[] {
  const path = join(ROOT, `test/environments/nest-${version}/node_modules/@nestjs/common/${file}.d.ts`);
  const { statements } = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  const { members } = statements.filter(ts.isInterfaceDeclaration).find((one) => one.name.text === name)!;
  return members.map((member) => member.name!.getText());
}

/** The options that the calls of some scenarios are named for: `a` and `a.b` for "a.b, a remark". */
const optionsIn = (scenarios: Record<string, Scenario>) =>
  Object.values(scenarios)
    .flatMap(({ calls }) => Object.keys(calls))
    .flatMap((name) => [name.split(',')[0], name.split('.')[0]]);

describe.each([10, 11, 12])('Nest %i', (version) => {
  let sides: ReturnType<typeof startSides>;
  beforeAll(() => void (sides = startSides(`nest-${version}`)));
  afterAll(() => sides.stop());

  it('declares no option that has no case here', () => {
    const ofTransformer = membersIn(
      version,
      'interfaces/external/class-transform-options.interface',
      'ClassTransformOptions',
    );
    const ofPipe = [
      ...membersIn(version, 'pipes/validation.pipe', 'ValidationPipeOptions'),
      ...membersIn(version, 'interfaces/external/validator-options.interface', 'ValidatorOptions'),
      ...ofTransformer.map((name) => `transformOptions.${name}`),
    ];
    const ofInterceptor = [
      ...membersIn(version, 'serializer/class-serializer.interceptor', 'ClassSerializerInterceptorOptions'),
      ...membersIn(version, 'serializer/class-serializer.interfaces', 'ClassSerializerContextOptions'),
      ...ofTransformer,
    ];
    expect(optionsIn(pipeOptions)).toEqual(expect.arrayContaining(ofPipe));
    expect(optionsIn(serializerOptions)).toEqual(expect.arrayContaining(ofInterceptor));
  });

  describe.each(['express', 'fastify'])('on %s', (platform) => {
    describe.each(SCENARIOS.filter(({ since = 0 }) => since <= version))('$file: $name', ({ file, name, calls }) => {
      const answers = new Map<Call, Record<Side | 'unlike', Logged>>();

      // Nest keeps some options in variables of its modules, so each side answers before the next one starts.
      beforeAll(async () => {
        for (const side of SIDES) {
          const url = await sides.start(side, file, name, platform);
          for (const call of Object.values(calls)) {
            const unlike = side === 'nest' && call.unlike && { unlike: await ask(url, call.unlike, call) };
            answers.set(call, { ...answers.get(call)!, ...unlike, [side]: await ask(url, call.path, call) });
          }
        }
      });

      it.each(Object.entries(calls))('%s', (_name, call) => {
        const { nest, unlike, unmoved, moved, interpreted } = answers.get(call)!;
        if (version >= (call.since ?? 0)) {
          expect(nest).toMatchObject({ status: call.status, text: expect.stringContaining(call.holds ?? '') });
          if (call.unlike) expect([unlike.status, unlike.text]).not.toEqual([nest.status, nest.text]);
        }

        if (call.withoutLeak) expect([unmoved.status, unmoved.json]).toEqual([nest.status, call.withoutLeak]);
        else expect({ unmoved: compared(unmoved) }).toEqual({ unmoved: compared(nest) });

        if (call.whenMoved) expect({ status: moved.status, json: moved.json }).toEqual(call.whenMoved);
        else if (call.refusalWhenMoved)
          expect(moved).toMatchObject({ status: 500, log: expect.stringContaining(call.refusalWhenMoved) });
        else expect({ moved: compared(moved) }).toEqual({ moved: compared(unmoved) });

        expect({ interpreted: compared(interpreted) }).toEqual({ interpreted: compared(moved) });
      });
    });
  });
});
