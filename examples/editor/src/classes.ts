// The one place that names the plugins.
import * as diagram from '@editor/diagram';
import * as star from '@editor/star';

export const classes = diagram.findClasses(diagram, star);
