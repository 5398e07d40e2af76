// The codes of the characters that give JSON its structure.
export const [TAB, NEWLINE, SPACE, QUOTE, COMMA, COLON, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [
  ...'\t\n ",:\\[]{}',
].map((character) => character.charCodeAt(0));

export const BYTE_ORDER_MARK = 0xfeff;

export const isBlank = (code: number): boolean => code === SPACE || code === TAB;
export const isOpener = (code: number): boolean => code === OPEN_OBJECT || code === OPEN_LIST;
export const isCloser = (code: number): boolean => code === CLOSE_OBJECT || code === CLOSE_LIST;
