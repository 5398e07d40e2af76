// Follows a recipe of docs/toolchains.md, so that the tests have no settings but those that the page shows.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/compiled';
import type { Project } from './project';

const SECTIONS = readFileSync(join(ROOT, 'docs/toolchains.md'), 'utf8').split(/^#+ /m);

function parse(file: string, text: string) {
  const { config, error } = ts.parseConfigFileTextToJson(file, text);
  if (error) throw new Error(`${file}: ${error.messageText}`);
  return config;
}

const isRecord = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

function merge(old: any, added: any) {
  if (!isRecord(old) || !isRecord(added)) return added;
  return { ...old, ...Object.fromEntries(Object.keys(added).map((key) => [key, merge(old[key], added[key])])) };
}

function install(project: Project, line: string) {
  const [, values] = /^npm install (.+)$/.exec(line) ?? [];
  if (values === undefined) throw new Error(`A recipe's commands must be installs, and this is not one: ${line}`);
  project.install(...values.split(' '));
}

function addSettings(project: Project, file: string, block: string) {
  const old = existsSync(join(project.folder, file)) ? parse(file, project.read(file)) : {};
  project.write(file, JSON.stringify(merge(old, parse(file, block)), null, 2));
}

/** @param files Another file for the settings of one that the recipe names, where its text says so. */
export function follow(project: Project, heading: string, files: Record<string, string> = {}) {
  const section = SECTIONS.find((text) => text.startsWith(`${heading}\n`));
  if (section === undefined) throw new Error(`docs/toolchains.md has no recipe for ${heading}.`);

  for (const [, language, block] of section.matchAll(/^```(\w+)\n(.*?)\n```$/gms)) {
    const lines = block.split('\n');
    const file = lines[0].replace('// ', '');
    if (language === 'sh') lines.forEach((line) => install(project, line));
    else addSettings(project, files[file] ?? file, block);
  }
}
