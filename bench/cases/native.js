// A native class, beside the same one bound by hand with node-addon-api. It needs g++.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ActionObject } from 'actiongen/runtime';
import { atMost, BENCH, importFrom, project, race } from '../measure.js';
import { many } from '../point.js';

const require = createRequire(import.meta.url);
const folder = await project(
  'native',
  `structs: { Point: { fields: { X: double, Y: double, Z: double } } }
callbacks: { OnRow: { params: { Id: int32, Name: string, Score: double } } }
classes:
  Summer:
    native: true
    fields: { Total: { type: double, access: read, virtual: true } }
    methods:
      Number: { params: { Value: double } }
      Text: { params: { Value: string } }
      Struct: { params: { Value: Point } }
      Bytes: { params: { Value: bytes } }
      Peek: { params: { Value: bytes } }
      Rows: { params: { Count: int32, Each: OnRow } }`,
);

function addon(name, ...args) {
  const flags = [
    '-std=c++20',
    '-O2',
    // Otherwise the same loop can take twice as long, by where it happens to lie.
    '-falign-loops=64',
    '-shared',
    '-fPIC',
    '-fvisibility=hidden',
    '-I',
    require('node-api-headers').include_dir,
  ];
  execFileSync('g++', [...flags, ...args, join(BENCH, `native/${name}.cpp`), '-o', `${name}.node`], { cwd: folder });
  return require(join(folder, `${name}.node`));
}

const { SummerNative } = await importFrom(folder, 'generated/index.js');
const Ours = SummerNative(ActionObject, addon('ours', '-I', 'generated/native', 'generated/native/addon.cpp'));
const { Summer } = addon('by-hand', '-I', join(BENCH, 'node_modules/node-addon-api'), '-DNAPI_CPP_EXCEPTIONS');
const mebibyte = new Uint8Array(1 << 20).fill(3);

const ROWS = [
  ['a number', 'number', (_, n) => n + 0.5, 2e4],
  ['a string', 'text', (_, n) => `a line of text, number ${n}`.split('').join(''), 2e4],
  ['a struct', 'struct', (_, n) => ({ x: n, y: 0.5, z: 2 }), 2e4],
  ['1 MiB of bytes, summed', 'bytes', () => mebibyte, 4],
  ['1 MiB of bytes, only handed over', 'peek', () => mebibyte, 2e4],
];

for (const [name, method, value, calls] of ROWS) {
  const [values, ours, theirs] = [many(value), many(() => Ours.create()), many(() => new Summer())];
  const loop = (objects, side) => {
    const body = `for (let i = 0; i < ${calls}; i++) if (objects[i & 63].${method}(values[i & 63])) throw new Error('${side}');`;
    return new Function('objects', 'values', body).bind(null, objects, values);
  };
  // Many short rounds, as the machine's speed changes more than the two sides differ.
  const times = await race(151, { ours: loop(ours, 'ours'), theirs: loop(theirs, 'theirs') });
  if (ours[1].total !== theirs[1].total) throw new Error('The two classes disagree');
  // Summing is the same code on both sides, so only noise is left to allow for.
  const limit = method === 'bytes' ? 1.05 : 1;
  atMost(limit, `to C++: ${name}`, 'ns', (times.ours * 1e6) / calls, (times.theirs * 1e6) / calls, 'node-addon-api');
}

const CALLBACKS = 2000;
const sums = [0, 0];
const listRows = (summer, side) => () =>
  summer.rows(CALLBACKS, (id, name, score) => void (sums[side] += id + name.length + score));
const times = await race(151, { ours: listRows(Ours.create(), 0), theirs: listRows(new Summer(), 1) });
if (sums[0] !== sums[1] || sums[0] === 0) throw new Error('The two classes gave different rows');
const perCallback = 1e6 / CALLBACKS;
atMost(
  1.5,
  'from C++: a callback with a row of three values',
  'ns',
  times.ours * perCallback,
  times.theirs * perCallback,
  'node-addon-api',
);
