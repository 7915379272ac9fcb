import { jsonSchema } from 'actiongen/json';
import { ActionObject } from 'actiongen/runtime';
import { expect, test } from 'vitest';
import { loadLibrary } from '../../../bench/library.js';
import { Project } from '../../support/project.js';

/** Applies each mixin to the first class that it takes as its base. */
function applyAll(mixins) {
  const classes = [ActionObject];
  const waiting = new Set(mixins);
  for (const base of classes) {
    for (const mixin of waiting) {
      try {
        classes.push(mixin(base));
        waiting.delete(mixin);
      } catch {
        // It extends a class that comes later.
      }
    }
  }
  return classes.slice(1);
}

function hasSchemaOrReason(method) {
  try {
    return [{}, { results: true }].every((options) => jsonSchema(method, options).type === 'object');
  } catch ({ message }) {
    return new RegExp(`^${method.name}\\.\\w+.* has no JSON form`).test(message);
  }
}

// LIBRARY names another, as `npm run bench` takes one.
test('each method of a library of 64 classes has a schema, or says why not', async () => {
  const library = await (await new Project(loadLibrary(process.env.LIBRARY).idl).built()).load();
  const classes = applyAll(Object.keys(library).flatMap((name) => (name.endsWith('Mixin') ? library[name] : [])));
  const methods = classes.flatMap((each) => Object.values(each.methods));
  expect([classes.length, methods.length > 100, methods.filter((each) => !hasSchemaOrReason(each))]).toEqual([
    64,
    true,
    [],
  ]);
});
