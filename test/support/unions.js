// The files of projects with unions. Unit tests run their code, and one end-to-end test compiles them all.

export const numbered = (spell, length = 30) => Array.from({ length }, (_, index) => spell(index));

/** `Wide` is a union with a struct for each tag. */
function wideUnion(tags, fieldsOf, types) {
  const structs = tags.map((tag, index) => [`S${index}`, { fields: { Tag: { const: tag }, ...fieldsOf(index) } }]);
  return {
    'idl/a.yaml': JSON.stringify({
      types: { ...types, Wide: structs.map(([name]) => name).join(' | ') },
      structs: Object.fromEntries(structs),
    }),
  };
}

export const TAG_SETS = [
  ['of several types', ['', 7, true, '😀', ...numbered((index) => `on-${index}-done`)]],
  ['that are words', numbered((index) => `on-${index}-done`)],
  ['that need escapes', numbered((index) => `${'*/'.repeat(index % 3)}'😀${index}`)],
  ['that start with each other', numbered((index) => 'a'.repeat(index * 2))],
  ['that are strings of digits', numbered((index) => index.toString(2).padStart(6, '0'), 48)],
  ['that are numbers', numbered((index) => index - 10)],
  ['that are many numbers, far apart', numbered((index) => (index - 10) * 4096 + 7, 130)],
  ['that are fractions or beyond 32 bits', numbered((index) => (index < 15 ? index / 16 : index * 2 ** 32))],
];
export const WORD_TAGS = numbered((index) => `on-${index}`);

/** Each struct has a field of its own, and that of the tenth may hold the union. */
export const wideWithFields = (tags) =>
  wideUnion(tags, (index) => ({ [`F${index}`]: index === 9 ? 'bool | Wide' : 'bool' }));

export const WIDE = {
  onlyTags: wideUnion(WORD_TAGS, () => ({})),
  withSchema: {
    ...wideUnion(WORD_TAGS, (index) => ({ [`F${index}`]: ['Count', 'string', 'Wide | string'][index % 3] }), {
      Count: { schema: 'count', from: './src/count.js' },
    }),
    'src/count.ts': "import * as z from 'zod';\nexport const count = z.string().transform(Number);",
  },
  numbered: wideUnion(numbered(Number), () => ({})),
  mixed: wideUnion(numbered(Number), () => ({}), { Mixed: 'Wide | string' }),
};

/** Unions in which only some structs have a tag. */
export const PARTLY_TAGGED = [
  'Point | Circle | Square',
  'Shape | Plain',
  'Point | Shape | Tally | Count',
  'Options | Shape',
  'Circle | Plain',
  'Shape | Ping | Pong',
  'Shape | Note',
  'Shape | Named',
  'Shape | Record<string>',
];

/** `Mark` is the union, and a Pad's `put` takes it. */
export const partlyTagged = (type) => ({
  'idl/a.yaml': `
types:
  Shape: Circle | Square
  Plain: Point | string
  Count: { schema: count, from: ./src/count.js }
  Note: { schema: note, from: ./src/count.js }
  Mark: '${type}'
structs:
  Circle: { fields: { Kind: { const: circle }, Radius: { type: double, min: 0 } } }
  Square: { fields: { Kind: { const: square }, Side: { type: double, default: 1 }, X: double? } }
  Tally: { fields: { Kind: { const: tally }, Count: Count } }
  Point: { fields: { X: double, Y: { type: double, default: 0 } } }
  Named: { fields: { Kind: string, Name: string } }
  Options: { fields: { Fast: bool? } }
  Ping: { fields: { Type: { const: ping }, A: int32 } }
  Pong: { fields: { Type: { const: pong }, B: int32 } }
classes:
  Pad: { methods: { Put: { params: { Mark: '${type}' } } } }
`,
  'src/count.ts': `import * as z from 'zod';
export const count = z.string().transform(Number);
export const note = z.object({ text: z.string() });`,
});

/** Unions in which a tag leaves several structs, which further tags tell apart. */
export const NESTED_TAGS = {
  'idl/a.yaml': `
types:
  Media: Photo | Clip | Reel
  Sound: Song | Speech
  Block: Words | Media | Sound | Group
  Flat: Photo | Words | Clip
  Loose: Block | Point | string
structs:
  Words: { fields: { Kind: { const: words }, Body: string } }
  Photo: { fields: { Form: { const: photo }, Kind: { const: media }, Width: { type: int32, default: 1 }, A: bool?, B: bool?, C: bool? } }
  Clip: { fields: { Kind: { const: media }, Form: { const: clip }, Live: { const: false }, Seconds: double } }
  Reel: { fields: { Kind: { const: media }, Form: { const: clip }, Live: { const: true }, Url: string } }
  Song: { fields: { Kind: { const: sound }, Form: { const: song } } }
  Speech: { fields: { Kind: { const: sound }, Form: { const: speech } } }
  Group: { fields: { Kind: { const: group }, Blocks: 'Block[]' } }
  Point: { fields: { X: double } }
classes:
  Sheet:
    fields:
      Cover: { type: Block, default: { Kind: media, Form: clip, Live: true, Url: a } }
    methods:
      Put: { params: { Flat: Flat }, results: { Block: Block } }
`,
  'use.ts': `import type { Block } from './generated/index.js';
export const urlOf = (block: Block): string => (block.kind === 'media' && block.form === 'clip' && block.live ? block.url : '');`,
};
