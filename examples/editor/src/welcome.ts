import type { Shape } from './geometry.js';
import type { RemoteEditor } from './session.js';

/** Draws the diagram that a first visit shows. */
export async function drawWelcome(editor: RemoteEditor): Promise<void> {
  const add = async (kind: string, x: number, y: number, label: string): Promise<Shape> =>
    (await editor.add(kind, x, y, label))[1]!;
  const idl = await add('Ellipse', 40, 150, 'One definition');
  for (const [row, label] of ['Typed calls', 'Inspector', 'Undo and saving'].entries())
    await editor.connect(idl, await add('Box', 280, 40 + 110 * row, label));
  await add('Star', 490, 120, 'Plugin');
  await add('Text', 490, 290, 'Drop me on a shape');
  await editor.diagram!.$set({ title: 'Welcome' });
}
