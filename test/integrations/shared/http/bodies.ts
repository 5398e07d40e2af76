// Bodies in every encoding, for each adapter to read.
export const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const json = (text: string) => `{\r\n"text":"${text}"\r\n}\r\n`;
const xml = (encoding: string, text: string) =>
  `<?xml version="1.0" encoding="${encoding}"?>\r\n<r><text>${text}</text></r>`;

/** A name, the Content-Type, the bytes, and the `text` that they hold. */
export const BODIES: [string, string, Buffer, string][] = [
  ['JSON in Windows-1252', 'application/json; charset=windows-1252', latin1(json('\x80 \x93é\x94')), '€ “é”'],
  ['JSON in Latin-1', 'application/json; charset="ISO-8859-1"', latin1(json('\x80é')), '€é'],
  ['JSON in KOI8-R', 'application/json; charset=koi8-r', latin1(json('\xc4\xc1')), 'да'],
  ['JSON in Shift_JIS', 'application/json; charset=Shift_JIS', latin1(json('\x95\x5c')), '表'],
  ['UTF-8 that is labelled Latin-1', 'application/json; charset=iso-8859-1', Buffer.from(json('é€')), 'é€'],
  ['JSON with a UTF-8 mark', 'application/json; charset=koi8-r', Buffer.from(`\ufeff${json('é')}`), 'é'],
  ['JSON with a UTF-16 mark', 'application/json', utf16(`\ufeff${json('é😀')}`), 'é😀'],
  ['a UTF-16BE mark under charset=utf-8', 'application/json; charset=utf-8', utf16(`\ufeff${json('é')}`).swap16(), 'é'],
  ['JSON in UTF-16 without a mark', 'application/json; charset=utf-16le', utf16(json('é')), 'é'],
  ['XML by its declaration', 'text/xml', latin1(`\n${xml('ISO-8859-1', '\x80é')}`), '€é'],
  ['XML by its charset', 'text/xml; charset=koi8-r', latin1(xml('ISO-8859-1', '\xc4\xc1')), 'да'],
  ['XML by charset=utf-8', 'text/xml; charset=utf-8', Buffer.from(xml('GBK', 'é')), 'é'],
  ['XML by its mark', 'text/xml; charset=iso-8859-1', utf16(`\ufeff${xml('UTF-8', 'é')}`), 'é'],
  ['XML that cannot be its charset=utf-8', 'text/xml; charset=utf-8', latin1(xml('ISO-8859-1', 'é')), 'é'],
];
