import type { Rules } from '../probe.js';
import { CONTENT_RULES } from './content.js';
import { FEED_RULES } from './feeds.js';
import { HISTORY_RULES } from './history.js';
import { KEY_RULES } from './keys.js';
import { LIFE_RULES } from './lifecycle.js';
import { POSITION_RULES } from './positions.js';
import { SEEK_RULES } from './seeking.js';
import { SENDING_RULES } from './sending.js';
import { SIZE_RULES } from './sizes.js';
import { STREAM_RULES } from './streams.js';
import { SWITCH_RULES } from './switches.js';

export const RULES: Rules = {
  ...SEEK_RULES,
  ...STREAM_RULES,
  ...KEY_RULES,
  ...POSITION_RULES,
  ...SIZE_RULES,
  ...SWITCH_RULES,
  ...LIFE_RULES,
  ...CONTENT_RULES,
  ...HISTORY_RULES,
  ...FEED_RULES,
  ...SENDING_RULES,
};
