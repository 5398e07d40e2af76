// For a step that is asynchronous only sometimes, and must cost nothing when it is not.

export function whenDone<Value, Result>(
  given: Value | Promise<Value>,
  next: (value: Value) => Result | Promise<Result>,
): Result | Promise<Result> {
  return given instanceof Promise ? given.then(next) : next(given);
}
