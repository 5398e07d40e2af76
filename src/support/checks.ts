// Runs lists of checks. Each check is named for what it demands, and gives a sentence if that is not met.

export type Checks<Subjects extends unknown[]> = Readonly<
  Record<string, (...subjects: Subjects) => string | false | undefined>
>;

export function failuresOf<Subjects extends unknown[]>(checks: Checks<Subjects>, ...subjects: Subjects): string[] {
  return Object.values(checks).flatMap((check) => check(...subjects) || []);
}
