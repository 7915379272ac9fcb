import { Diagram, Editor, Item } from '@editor/diagram';
import { serve } from 'actiongen/remote';
import { AC } from 'actiongen/runtime';
import { classes } from './classes.js';

serve(self, Editor.create({}, { args: [classes] }), {
  // The page deletes an item by Free.
  allow: (call, object) => call !== AC.Free || (object instanceof Item && !(object instanceof Diagram)),
});
