export { Text } from '../../classes/text.js';
export { TextMixin, type TextOptionalHandlers } from '../../classes/release-1.0.js';
export { type TextFields, type TextHandlers, type TextObject } from '../../../generated/classes/index.js';
