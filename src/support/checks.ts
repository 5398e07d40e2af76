// Runs lists of checks. Each check is named for what it demands, and gives a sentence if that is not met.

export type Checks<Subjects extends unknown[]> = Readonly<
  Record<string, (...subjects: Subjects) => string | false | undefined>
>;

export function failuresOf<Subjects extends unknown[]>(checks: Checks<Subjects>, ...subjects: Subjects): string[] {
  return Object.values(checks).flatMap((check) => check(...subjects) || []);
}

/** For checks that give the rest of a sentence, which starts with the label of a field. */
export function failuresOfFields<Field extends { readonly label: string }, Owner>(
  checks: Checks<[Field, Owner]>,
  fields: readonly Field[],
  owner: Owner,
): string[] {
  const failures: string[] = [];
  fields.forEach((field) => {
    for (const name in checks) {
      const failure = checks[name](field, owner);
      if (failure) failures.push(`${field.label} ${failure}`);
    }
  });
  return failures;
}
