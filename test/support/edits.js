// A library of definitions, and random edits of it that may or may not break it.
import fc from 'fast-check';
import { SEED } from './arbitraries.js';

export const BEFORE = {
  enums: { Mode: { values: { A: 0, B: 1 } } },
  flags: { Style: { values: ['BOLD', 'WIDE'] } },
  structs: { Point: { fields: { X: { type: 'double' }, Y: { type: 'double', default: 0 } } } },
  actions: {
    Spin: {
      params: { By: { type: 'int32' }, Mode: { type: 'Mode', default: 'A' } },
      results: { At: { type: 'Point' } },
      shortcuts: { SpinB: { Mode: 'B' } },
    },
  },
  classes: {
    Base: { actions: ['Reset'], fields: { Name: { type: 'string' } } },
    Dial: {
      extends: 'Base',
      actions: ['Spin'],
      fields: {
        Size: { type: 'int32' },
        Style: { type: 'Style', access: 'init' },
        Area: { type: 'double', access: 'read', virtual: true },
      },
      methods: { Snap: { params: { To: { type: 'Point' }, Hard: { type: 'bool' } } } },
    },
    Relay: { extends: 'Dial', actions: ['Spin'] },
  },
};

const slotLists = ({ structs, actions, classes }) =>
  [
    structs.Point?.fields,
    actions.Spin?.params,
    actions.Spin?.results,
    classes.Base?.fields,
    classes.Dial?.fields,
    classes.Dial?.methods.Snap?.params,
  ].filter(Boolean);
const maps = (idl) =>
  [
    ...slotLists(idl),
    ...Object.values(idl),
    idl.enums.Mode?.values,
    idl.actions.Spin?.shortcuts,
    idl.classes.Dial?.methods,
  ].filter(Boolean);
const pick = (list, n) => list[n % list.length] ?? {};
const slotOf = (idl, n) => pick(slotLists(idl).flatMap(Object.values), n);
const callOf = (idl, n) => pick([idl.actions.Spin, idl.classes.Dial?.methods.Snap], n);
const classOf = (idl, n) => pick(Object.values(idl.classes), n);
const CHANGES = [
  { type: 'string' },
  { type: 'int32?' },
  { type: 'double' },
  { default: 1 },
  { default: undefined },
  { doc: 'New.' },
  { deprecated: true },
  { as: 'other' },
  { min: 0 },
  { access: 'read' },
  { access: 'write' },
  { access: 'readwrite' },
  { virtual: true },
  { virtual: false },
];

/** Each edits the IDL in a way that may or may not break it. */
const EDITS = [
  (idl, n, m) => Object.assign(slotOf(idl, n), pick(CHANGES, m)),
  (idl, n, m) => Object.assign(slotOf(idl, n), pick(CHANGES, m)),
  (idl, n, m) =>
    (pick(slotLists(idl), n)[`New${m % 3}`] = pick(
      [{ type: 'bool' }, { type: 'bool?' }, { type: 'int32', default: 1 }],
      m,
    )),
  (idl, n, m) => delete pick(maps(idl), n)[pick(Object.keys(pick(maps(idl), n)), m)],
  (idl, n) => {
    const map = pick(maps(idl), n);
    for (const [key, value] of Object.entries(map).reverse()) Object.assign((delete map[key], map), { [key]: value });
  },
  (idl, n, m) =>
    Object.assign(
      callOf(idl, n),
      pick(
        [{ async: true }, { id: 99 }, { as: 'other' }, { errors: ['Failed'] }, { internal: true, shortcuts: {} }],
        m,
      ),
    ),
  (idl, n, m) =>
    Object.assign(
      classOf(idl, n),
      pick([{ actions: [] }, { actions: ['Spin', 'Reset'] }, { extends: undefined }, { doc: 'New.' }], m),
    ),
  (idl, n) => Object.assign(idl.enums.Mode?.values ?? {}, pick([{ C: 2 }, { B: 5 }], n)),
  (idl) => (idl.classes.Extra = {}),
];

/** Gives `count` copies of BEFORE, each with up to `most` edits. */
export function sampleEdited(count, most) {
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(500), fc.nat(500)), {
    minLength: 1,
    maxLength: most,
  });
  return fc.sample(edits, { seed: SEED, numRuns: count }).map((sample) => {
    const idl = structuredClone(BEFORE);
    for (const [edit, n, m] of sample) edit(idl, n, m);
    return idl;
  });
}
