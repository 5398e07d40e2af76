import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkContract, parseContract } from 'classwire/contract';
import { ENGINES } from '../support/engines';
import * as api from './program/api';
import { settingsOf } from './program/calls';
import { casesOf } from './program/cases';
import { picture } from './program/picture';
import { RELEASES } from './releases';

describe.each(RELEASES)('what release %s wrote', (commit) => {
  const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', commit, name), 'utf8');
  const documents = Object.entries<{ text: string; opened: string }>(JSON.parse(fixture('documents.json')));

  describe.each(ENGINES)('with engine %s', (engine) => {
    const settings = settingsOf(casesOf('legacy'), require, engine);

    test.each(documents)('opens whole, and is written the same today: %s', (title, { text, opened }) => {
      const { serializer, type, value, options } = settings.find((setting) => setting.title === title)!;
      expect(picture(serializer.deserialize(text, type, options))).toBe(opened);
      expect(picture(serializer.deserialize(new TextEncoder().encode(text), type, options))).toBe(opened);
      expect(serializer.serialize(value(), { ...options, type })).toBe(text);
    });
  });

  test('its lock file opens whole, and holds for the same classes', () => {
    const text = fixture('classwire.lock.json');
    expect(parseContract(text)).toEqual(JSON.parse(text));
    expect(checkContract(api, parseContract(text))).toEqual([]);
  });

  test('its lock file still finds a break', () => {
    const breaches = checkContract({ ...api, Account: api.Search }, parseContract(fixture('classwire.lock.json')));
    expect(breaches).toContainEqual(expect.objectContaining({ version: '1.0', field: 'zip', breaking: true }));
  });
});
