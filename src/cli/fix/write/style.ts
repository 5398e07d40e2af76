// The habits of a file, which new code follows.
import type ts from 'typescript';
import type { Project } from '../project';
import { importsOf } from '../read/imports';
import { once } from '../read/syntax';

export interface Style {
  readonly semicolon: string;
  quote(text: string): string;
}

export const styleOf = once((file: ts.SourceFile, project: Project): Style => {
  const [model] = importsOf(file, project);
  const isDouble = model?.moduleSpecifier.getText().startsWith('"');
  return {
    semicolon: model === undefined || model.getText().endsWith(';') ? ';' : '',
    quote(text) {
      const double = JSON.stringify(text).replace(/[\u2028\u2029]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
      const swap = (each: string): string => (each === '\\"' ? '"' : each === "'" ? "\\'" : each);
      return isDouble ? double : `'${double.slice(1, -1).replace(/\\.|'/g, swap)}'`;
    },
  };
});
