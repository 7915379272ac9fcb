// Unions that are told apart by one tag and then by another.
import { fromJson, jsonSchema, toJson } from 'actiongen/json';
import { connect, serve } from 'actiongen/remote';
import { ActionObject, ERR } from 'actiongen/runtime';
import { restore, snapshot } from 'actiongen/state';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { Project } from '../../../support/in-process.js';
import { makePorts } from '../../../support/remote.js';
import { NESTED_TAGS } from '../../../support/unions.js';

const { Block, Flat, Loose, SheetMixin } = await (await new Project(NESTED_TAGS).built()).load();

class Sheet extends SheetMixin(ActionObject) {
  answer;
  onPut(flat) {
    return [ERR.Okay, this.answer ?? flat];
  }
}

function connectTo(sheet) {
  const [server, client] = makePorts();
  serve(server, sheet);
  return connect(client, SheetMixin);
}

const words = { kind: 'words', body: 'a' };
const photo = { kind: 'media', form: 'photo', width: 1, a: null, b: null, c: null };
const clip = { kind: 'media', form: 'clip', live: false, seconds: 2 };
const reel = { kind: 'media', form: 'clip', live: true, url: 'a' };
const group = { kind: 'group', blocks: [words, photo, clip, reel, { kind: 'sound', form: 'speech' }] };

/** Each is a value, with the key and the message of its refusal. */
const REFUSALS = [
  [{ kind: 'film', form: 'clip' }, 'kind', 'expected "words" | "media" | "sound" | "group", got "film"'],
  [{ kind: 'media', form: 'song' }, 'form', 'expected "photo" | "clip", got "song"'],
  [{ kind: 'sound' }, 'form', 'expected "song" | "speech", got undefined'],
  [{ kind: 'media', form: 'clip', live: 1 }, 'live', 'expected false | true, got 1'],
  [{ ...clip, seconds: 'a' }, 'seconds', 'expected double, got "a"'],
];

test('the quick test passes each struct', () => expect(Block.$accepts(group)).toBe(true));

test('a struct does not pass with the tags of another', () => {
  expect(Block.validate({ ...clip, live: true })).toMatchObject([{ path: ['url'], code: ERR.NullArgs }]);
});

test.each(REFUSALS)('%j is refused for its %s', (value, key, message) => {
  expect(Block.validate(value)).toMatchObject([{ path: [key], message }]);
});

test.each(REFUSALS)('as JSON, %j is refused for its %s', (value, key, message) => {
  expect(() => fromJson(Block, value)).toThrow(`${key}: ${message}`);
});

test('beside other options, the first tag says whose the refusal is', () => {
  expect(Loose.validate({ kind: 'media', x: 1 })).toMatchObject([{ path: ['form'], code: ERR.NullArgs }]);
});

test('a call fills in the struct that the tags name', () => {
  expect(Sheet.create().put({ kind: 'media', form: 'photo', seconds: 2 })).toEqual([ERR.Okay, photo]);
});

test('the union starts as its first struct', () => expect(Flat.zero()).toEqual(photo));
test('a default is the struct that its tags name', () => expect(Sheet.create().cover).toEqual(reel));
test('JSON needs no marks', () => expect(toJson(Block, group)).toEqual(group));
test('JSON is read as the struct that its tags name', () => expect(fromJson(Block, group)).toEqual(group));

test('the JSON Schema takes only what the validator takes', () => {
  const accepts = new Ajv().compile(jsonSchema(Block));
  expect([group, ...REFUSALS.map(([value]) => value)].filter((value) => accepts(value))).toEqual([group]);
});

test('a field is saved and restored', () => {
  expect(restore(snapshot(Sheet.create({ cover: group })), { classes: [Sheet] }).cover).toEqual(group);
});

test('a remote call sends only the keys of the struct that the tags name', async () => {
  const sheet = await connectTo(Sheet.create());
  expect(await sheet.put({ ...clip, width: () => {} })).toEqual([ERR.Okay, clip]);
});

test('a remote result may hold each struct', async () => {
  const sheet = await connectTo(Object.assign(Sheet.create(), { answer: group }));
  expect(await sheet.put(words)).toEqual([ERR.Okay, group]);
});
