// The same classes as tools of the Model Context Protocol, on standard input and output. `id` names an item.
import { Editor, Item } from '@editor/diagram';
import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { callJson, type JsonSchema, jsonSchema, type ObjectTable, toJson } from 'actiongen/json';
import { AC, getClass, listObjects } from 'actiongen/runtime';
import { classes } from './classes.js';

const editor = Editor.create({}, { args: [classes] });
const items = (): Item[] => listObjects().filter((each) => each instanceof Item);
const objects: ObjectTable = { idOf: ({ uid }) => uid, find: (id) => items().find(({ uid }) => uid === id) };
const server = new McpServer({ name: 'diagram', version: '1.0.0' });

function offer(name: string, schema: JsonSchema, run: (data: Record<string, unknown>) => Promise<object>): void {
  server.registerTool(
    name,
    { description: schema['description'], inputSchema: fromJsonSchema(schema) },
    async (data) => {
      const outcome = await run(data as Record<string, unknown>);
      return { isError: 'reason' in outcome, content: [{ type: 'text', text: JSON.stringify(outcome) }] };
    },
  );
}

for (const call of [...getClass(editor).methods, AC.Undo, AC.Redo])
  offer(call.name, jsonSchema(call), (data) => callJson(editor, call, data, { objects }));
for (const call of [AC.SetField, AC.Move, AC.MoveToFront, AC.MoveToBack, AC.Free]) {
  const schema = jsonSchema(call);
  schema['properties'] = {
    id: { type: 'number', description: 'The item. Undo, Redo and Open change every id.' },
    ...schema['properties'],
  };
  schema['required'] = ['id', ...(schema['required'] ?? [])];
  offer(call.name, schema, ({ id, ...data }) =>
    callJson(objects.find(id as number) as Item, call, data, {
      objects,
      allow: (_, item) => item !== editor.diagram || call !== AC.Free,
    }),
  );
}
offer('List', { type: 'object', description: 'Lists the items.' }, async () =>
  items().map((item) => ({ id: item.uid, class: getClass(item).name, ...toJson(item, { objects }) })),
);
await server.connect(new StdioServerTransport());
