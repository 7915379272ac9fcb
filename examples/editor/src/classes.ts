// What the worker and the tools share. It is the one place that names the plugins.
import * as diagram from '@editor/diagram';
import * as star from '@editor/star';
import { AC, type ActionObject, type AnyDescriptor } from 'actiongen/runtime';

export const classes = diagram.findClasses(diagram, star);

/** Allows every call but a Free of anything other than an item on the diagram. */
export const allow = (call: AnyDescriptor, object: ActionObject): boolean =>
  call !== AC.Free || (object instanceof diagram.Item && !(object instanceof diagram.Diagram));
