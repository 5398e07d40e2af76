// Restates the error of one record as an error of the whole stream.
import { DeserializationError, SerializationError, syntaxError } from '../errors/errors';
import { formatPath, type Issue } from '../errors/issue';
import type { Position } from './splitter';

/** Tells a fault in a record's own syntax from one in JSON inside its strings. */
export function parses(record: string): boolean {
  try {
    JSON.parse(record.replace(/^\ufeff/, ''));
    return true;
  } catch {
    return false;
  }
}

/** The syntax error of a record, with its line and column in the input in which the record is at `start`. */
export function positioned({ issues: [issue] }: DeserializationError, start: Position): DeserializationError {
  const { message, line = 1, column = 1 } = issue;
  const reason = message.slice(0, message.lastIndexOf(' (line ')).replace('the document', 'the record');
  return syntaxError(reason, start.line + line - 1, line === 1 ? start.column + column - 1 : column);
}

export function readingRecord(index: number, { issues }: DeserializationError): DeserializationError {
  // An issue's cause is not enumerable, so spreading would lose it.
  const moved = (issue: Issue): Issue =>
    Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(issue)) as Issue, {
      path: [index, ...issue.path],
    });
  return new DeserializationError(issues.map(moved));
}

export function writingRecord(index: number, error: SerializationError): SerializationError {
  const reason = error.message.slice(`${formatPath(error.path)}: `.length);
  return new SerializationError([index, ...error.path], reason, 'cause' in error ? { cause: error.cause } : undefined);
}
