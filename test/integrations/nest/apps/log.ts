// Collects what an application logs, for tests to compare.

/** Nest 10 says this of any module that took over 10 ms, so it tells only how busy the machine is. */
export const SLOW_MODULE = /^The module ".*" is taking [\d.]+ms to serialize/;

/** A logger for Nest that adds each warning and error to `lines`. */
export function loggerInto(lines: string[]) {
  function keep(message: unknown): void {
    if (!SLOW_MODULE.test(String(message))) lines.push(String(message));
  }
  return { log() {}, warn: keep, error: keep };
}
