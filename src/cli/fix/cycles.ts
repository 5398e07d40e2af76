// Finds the files that load each other in a circle, once the planned imports are added.
import type ts from 'typescript';
import type { Project } from './project';
import { loadedBy, mentionedBy } from './uses';

type File = ts.SourceFile;

/** For each file that is in a circle, all the files of that circle. */
export type Circles = ReadonlyMap<File, ReadonlySet<File>>;

/** Tarjan's algorithm, without recursion, since a chain of imports can be thousands long. */
function circlesOf(files: Iterable<File>, next: (file: File) => File[]): Circles {
  const circles = new Map<File, Set<File>>();
  const lowest = new Map<File, number>();
  const open: File[] = [];
  for (const root of files) {
    const path: { file: File; index: number; rest: File[] }[] = [];
    const enter = (file: File): void => {
      lowest.set(file, open.length);
      path.push({ file, index: open.push(file) - 1, rest: next(file) });
    };
    if (!lowest.has(root)) enter(root);
    while (path.length > 0) {
      const { file, index, rest } = path.at(-1)!;
      const other = rest.at(-1);
      if (other !== undefined && !lowest.has(other)) enter(other);
      else if (other !== undefined) lowest.set(file, Math.min(lowest.get(file)!, lowest.get(rest.pop()!)!));
      else if (path.pop() && lowest.get(file) === index) {
        const circle = new Set(open.splice(index));
        for (const member of circle) {
          lowest.set(member, Infinity);
          if (circle.size > 1) circles.set(member, circle);
        }
      }
    }
  }
  return circles;
}

export function findCircles(project: Project, planned: ReadonlyMap<File, readonly File[]>): Circles {
  const sources = new Set(project.sources);
  const plannedBy = (file: File): readonly File[] => planned.get(file) ?? [];
  // Reading a file for its uses is slow, so only the files that mention each other are read.
  const suspects = circlesOf(planned.keys(), (file) =>
    [...mentionedBy(file, project), ...plannedBy(file)].filter((other) => sources.has(other)),
  );
  return circlesOf(suspects.keys(), (file) =>
    [...loadedBy(file, project), ...plannedBy(file)].filter((other) => suspects.get(file)!.has(other)),
  );
}
