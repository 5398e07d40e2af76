// `classwire fix`: writes into each field's decorator what its annotation says. It runs none of the project's code.
import { accessSync, constants, readFileSync } from 'node:fs';
import type ts from 'typescript';
import { messageOf, OptionsError } from '../../errors/errors';
import type { Flags } from '../commands';
import { EXIT, type Outcome } from '../outcome';
import type { Palette } from '../palette';
import { replaceFiles, type Replacement } from '../replace-files';
import { count } from '../report';
import { findCompiler, findConfig } from './compiler/find';
import type { FieldPlan } from './plan-field';
import { planProject } from './plan-project';
import { openProject, shown, type Project } from './project';
import { nameOf } from './read/syntax';
import { applyEdits } from './write/edits';
import { importEdits } from './write/import-edits';

const BYTE_ORDER_MARK = '\uFEFF';

const isFixable = ({ edits }: FieldPlan): boolean => edits.length > 0;

/** The byte-order mark that a file has, if any. Throws unless it is writable, and its bytes are the text that the compiler read. */
function markOf({ fileName, text }: ts.SourceFile): string {
  let bytes: Buffer;
  try {
    accessSync(fileName, constants.W_OK);
    bytes = readFileSync(fileName);
  } catch (thrown) {
    throw new OptionsError(`${shown(fileName)} cannot be edited: ${messageOf(thrown)}`);
  }
  const mark = ['', BYTE_ORDER_MARK].find((each) => bytes.equals(Buffer.from(each + text)));
  if (mark === undefined)
    throw new OptionsError(`${shown(fileName)} is not UTF-8, or has just been edited. No file was changed.`);
  return mark;
}

function replacementOf(file: ts.SourceFile, plans: readonly FieldPlan[], project: Project): Replacement {
  const edits = plans.flatMap((plan) => plan.edits);
  const imports = importEdits(
    file,
    plans.flatMap(({ names }) => names),
    edits,
    project,
  );
  return { file: shown(file.fileName), text: markOf(file) + applyEdits(file.text, [...imports, ...edits]) };
}

function lineOf(plan: FieldPlan, verb: string, { bad, strong }: Palette): string {
  const { file, member, cls, name } = plan.field;
  const { line, character } = file.getLineAndCharacterOfPosition((plan.place ?? member.name).getStart());
  const label = strong(`${nameOf(cls) ?? 'class'}.${name}`);
  return `${shown(file.fileName)}:${line + 1}:${character + 1} ${label} ${isFixable(plan) ? `${verb} ${plan.message}` : bad(`${plan.message}.`)}`;
}

function summaryOf(fixable: number, files: number, left: number, isCheck: boolean): string {
  const amount = `${count(fixable, 'field')} in ${count(files, 'file')}`;
  const done = isCheck ? `Run "classwire fix" to change ${amount}.` : `Changed ${amount}.`;
  const sentences = [
    ...(fixable > 0 ? [done] : []),
    ...(left > 0 ? [`${count(left, 'field')} ${left === 1 ? 'is' : 'are'} left to you.`] : []),
  ];
  return sentences.join(' ') || 'Nothing to change.';
}

export async function fix(
  paths: readonly string[],
  { project: given, check = false, explicit = false }: Flags,
  palette: Palette,
): Promise<Outcome> {
  const configFile = findConfig(given);
  const { compiler, major } = findCompiler(configFile);
  try {
    const project = openProject(compiler, major, configFile, paths);
    const plans = [...planProject(project, explicit)];
    const changed = plans.filter(([, own]) => own.some(isFixable));
    if (!check) await replaceFiles(changed.map(([file, own]) => replacementOf(file, own, project)));

    const all = plans.flatMap(([, own]) => own);
    const [fixable, left] = [all.filter(isFixable), all.filter((plan) => !isFixable(plan))];
    const lines = [...fixable, ...left].map((plan) => lineOf(plan, check ? 'needs' : 'now has', palette));
    const summary = summaryOf(fixable.length, changed.length, left.length, check);
    return {
      code: left.length > 0 || (check && fixable.length > 0) ? EXIT.failedCheck : EXIT.ok,
      output: lines.length > 0 ? `${lines.join('\n')}\n\n${summary}` : palette.good(summary),
    };
  } finally {
    compiler.close();
  }
}
