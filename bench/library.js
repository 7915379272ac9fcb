// One class library in the format of each generator.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';

/** About the size of Parasol's: 64 classes, 156 enums, 54 structs, 832 fields, 192 methods and 192 listed actions. */
const SIZE = { files: 13, classes: 64, enums: 156, members: 8, structs: 54, structFields: 6, fields: 13, methods: 3 };
const ACTIONS = ['Activate', 'Clear', 'Reset'];
const SCALARS = [
  { idl: 'int32', proto: 'int32', webidl: 'long' },
  { idl: 'double', proto: 'double', webidl: 'double' },
  { idl: 'string', proto: 'string', webidl: 'DOMString' },
  { idl: 'int64', proto: 'int64', webidl: 'long long' },
];

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const own = (name) => ({ idl: name, proto: name, webidl: name });
const typeAt = (n) => (n % 7 === 4 ? own(`Enum${n % SIZE.enums}`) : SCALARS[n % SCALARS.length]);
const slots = (prefix, length, seed) =>
  times(length, (index) => ({ name: `${prefix}${index}`, type: typeAt(seed + index) }));

const enums = times(SIZE.enums, (n) => ({
  name: `Enum${n}`,
  members: times(SIZE.members, (index) => `E${n}_M${index}`),
}));
const structs = times(SIZE.structs, (n) => ({ name: `Struct${n}`, fields: slots('Part', SIZE.structFields, n) }));
const classes = times(SIZE.classes, (n) => ({
  name: `Class${n}`,
  fields: slots('Field', SIZE.fields, n),
  methods: times(SIZE.methods, (index) => ({
    name: `Method${index}`,
    params: slots('Param', 2, n + index),
    results: slots('Result', index === 0 ? 1 : 0, n),
  })),
}));

function toIdl() {
  const typed = (list) => Object.fromEntries(list.map(({ name, type }) => [name, type.idl]));
  const files = times(SIZE.files, (file) => {
    const section = (list, body) =>
      Object.fromEntries(list.filter((_, index) => index % SIZE.files === file).map((each) => [each.name, body(each)]));
    const methodsOf = (methods) =>
      Object.fromEntries(
        methods.map(({ name, params, results }) => [name, { params: typed(params), results: typed(results) }]),
      );
    const idl = {
      enums: section(enums, ({ members }) => ({
        values: Object.fromEntries(members.map((name, value) => [name, value])),
      })),
      structs: section(structs, ({ fields }) => ({ fields: typed(fields) })),
      classes: section(classes, ({ fields, methods }) => ({
        actions: ACTIONS,
        fields: typed(fields),
        methods: methodsOf(methods),
      })),
    };
    return [`idl/part${file}.yaml`, stringify(idl, { aliasDuplicateObjects: false })];
  });
  return Object.fromEntries(files);
}

function toProto() {
  const message = (name, fields) =>
    `message ${name} { ${fields.map((field, index) => `${field.type.proto} ${field.name} = ${index + 1};`).join(' ')} }`;
  const rpc = (name, input, output) => `rpc ${name}(${input}) returns (${output});`;
  return [
    'syntax = "proto3";\npackage lib;\nmessage Nothing {}',
    ...enums.map(
      ({ name, members }) => `enum ${name} { ${members.map((member, value) => `${member} = ${value};`).join(' ')} }`,
    ),
    ...structs.map(({ name, fields }) => message(name, fields)),
    ...classes.flatMap(({ name, fields, methods }) => [
      message(name, fields),
      ...methods.flatMap((each) => [
        message(`${name}${each.name}In`, each.params),
        message(`${name}${each.name}Out`, each.results),
      ]),
      `service ${name}Service {`,
      ...methods.map((each) => rpc(each.name, `${name}${each.name}In`, `${name}${each.name}Out`)),
      ...ACTIONS.map((action) => rpc(action, 'Nothing', 'Nothing')),
      '}',
    ]),
  ].join('\n');
}

function toWebIdl() {
  const declare = ({ name, type }) => `${type.webidl} ${name}`;
  return [
    ...enums.map(({ name, members }) => `enum ${name} { ${members.map((member) => `"${member}"`).join(', ')} };`),
    ...structs.map(
      ({ name, fields }) => `dictionary ${name} { ${fields.map((field) => `${declare(field)};`).join(' ')} };`,
    ),
    ...classes.flatMap(({ name, fields, methods }) => [
      `[Exposed=Window] interface ${name} {`,
      ...fields.map((field) => `attribute ${declare(field)};`),
      ...methods.map((each) => `long ${each.name}(${each.params.map(declare).join(', ')});`),
      ...ACTIONS.map((action) => `long ${action}();`),
      '};',
    ]),
  ].join('\n');
}

/** The library in `folder`, which has `library/` and `library-peers/`, or else one made here. */
export function loadLibrary(folder) {
  if (!folder) return { idl: toIdl(), proto: toProto(), webidl: toWebIdl() };
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
  const idl = Object.fromEntries(
    readdirSync(join(folder, 'library')).map((name) => [`idl/${name}`, read('library', name)]),
  );
  return { idl, proto: read('library-peers/lib.proto'), webidl: read('library-peers/lib.webidl') };
}

/** One file of `count` like classes. */
export function manyClasses(count) {
  const fields = [...'ABCDEFGHIJ'].map((name) => `      ${name}: double\n`).join('');
  return `classes:\n${times(count, (n) => `  Class${n}:\n    actions: [Show, Hide]\n    fields:\n${fields}    methods:\n      Go: { params: { A: int32, B: string } }\n`).join('')}`;
}
