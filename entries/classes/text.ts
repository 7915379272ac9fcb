export { Text } from '../../classes/text.js';
export { type TextFields, type TextHandlers, TextMixin, type TextObject } from '../../generated/classes/index.js';
