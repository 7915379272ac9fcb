import { Editor } from '@editor/diagram';
import { serve } from 'actiongen/remote';
import { allow, classes } from './classes.js';

serve(self, Editor.create({}, { args: [classes] }), { allow });
