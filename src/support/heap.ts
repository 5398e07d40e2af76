// The size of the heap, for refusing a document that would end the process.

interface Process {
  readonly versions?: { readonly bun?: string };
  getBuiltinModule?(name: 'v8'): { getHeapStatistics?(): { heap_size_limit: number } } | undefined;
}

/** In bytes. Undefined where it is not known. Bun has no V8, and makes its answer up. */
export function heapLimit(): number | undefined {
  const { process } = globalThis as { process?: Process };
  if (process?.versions?.bun !== undefined) return undefined;
  try {
    return process?.getBuiltinModule?.('v8')?.getHeapStatistics?.().heap_size_limit || undefined;
  } catch {
    return undefined;
  }
}
