import type { Rules } from '../probe.js';
import { CONTENT_RULES } from './content.js';
import { GEOMETRY_RULES } from './geometry.js';
import { KEY_RULES } from './keys.js';
import { STREAM_RULES } from './streams.js';
import { SWITCH_RULES } from './switches.js';

export const RULES: Rules = { ...STREAM_RULES, ...KEY_RULES, ...GEOMETRY_RULES, ...SWITCH_RULES, ...CONTENT_RULES };
