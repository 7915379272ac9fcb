// The forms of objects and UIDs. Both go by the ids of the caller's table, so that JSON reaches only what the table gives it.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { coreOf, findLiveCore, mirrorOf } from '../core/objects/core.js';
import { object as anyObject } from '../core/objects/references.js';
import { show, type Type } from '../core/values/reader.js';
import { type Form, FREED } from './form.js';
import type { ObjectId, Walk } from './walk.js';

export const NO_ID = 'the option `objects` has no id for this object';

const isId = (data: unknown): data is ObjectId => typeof data === 'string' || Number.isFinite(data);

const wasFreed = (value: unknown): boolean => !!coreOf(value)?.freed;

const refuseWithoutTable = (walk: Walk): undefined =>
  walk.refuse(ERR.NoSupport, 'an object has no JSON form without the option `objects`, which gives it an id');

export function makeObjectForm(type: Type): Form {
  const { name } = type;
  // The server checks the class of a remote object.
  const readObject = (value: unknown, walk: Walk): unknown => (mirrorOf(value) ? value : type.read(value, walk));
  return {
    name,
    kinds: ['string', 'number'],
    read(data, walk) {
      if (!isId(data)) return walk.fail(ERR.Args, `the id of ${name}`, data);
      if (!walk.objects) return refuseWithoutTable(walk);
      const found = walk.objects.find(data);
      if (typeof found === 'object' && found) return readObject(found, walk);
      return walk.refuse(ERR.NoMatchingObject, `no object has the id ${show(data)}`);
    },
    write(value, walk) {
      if (walk.isSaved && wasFreed(value)) return FREED;
      const object = readObject(value, walk) as ActionObject | undefined;
      if (!object) return undefined;
      if (!walk.objects) return refuseWithoutTable(walk);
      const id = walk.objects.idOf(object);
      return isId(id) ? id : walk.refuse(ERR.NoMatchingObject, NO_ID);
    },
    describe: () => ({ $comment: `The id of ${name}`, anyOf: [{ type: 'string' }, { type: 'number' }] }),
  };
}

/** The UID 0 names no object, and is written as null. */
export function makeUidForm(type: Type): Form {
  const ofObject = makeObjectForm(anyObject);
  return {
    name: type.name,
    kinds: [...ofObject.kinds, 'null'],
    read: (data, walk) => (data === null ? 0 : (ofObject.read(data, walk) as ActionObject | undefined)?.uid),
    write(value, walk) {
      const uid = type.read(value, walk);
      if (!uid) return null;
      // In a union, an option that keeps the number as it is then wins.
      if (walk.isSaved && !findLiveCore(uid)) return walk.convert(uid, FREED);
      const { changed } = walk;
      const id = ofObject.write(uid, walk);
      walk.changed = changed;
      return id;
    },
    describe: () => ({
      $comment: 'The id of an object',
      anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'null' }],
    }),
  };
}
