// What `metadata: true` keeps of a definition in generated code, as keywords of JSON Schema.
import { DiagnosticLog } from '../../diagnostics/log.js';
import { looksNumeric, readNumber } from '../../frontend/schema/numbers.js';
import type { Named, Slot } from '../../model/model.js';
import { isNull, type Node } from '../../model/tree.js';
import { nonNullable } from '../../model/types.js';
import { toPropertyKey, toStringLiteral } from '../escape.js';
import { arrayText, objectText } from '../layout.js';
import type { ModuleScope } from './module-scope.js';

/** Spells YAML as the JSON that it means. A number that JSON cannot hold exactly stays text. */
function jsonText(node: Node): string {
  if (node.kind === 'list') return arrayText(node.items.map(jsonText));
  if (node.kind === 'map')
    return objectText(node.entries.map(({ key, value }) => `${toPropertyKey(key.text)}: ${jsonText(value)}`));
  if (isNull(node)) return 'null';
  if (node.plain && /^(?:true|false)$/i.test(node.text)) return node.text.toLowerCase();
  const number = node.plain && looksNumeric(node.text) ? readNumber(new DiagnosticLog(), node) : undefined;
  const isExact = typeof number === 'bigint' ? Number.isSafeInteger(Number(number)) : Number.isFinite(number);
  return isExact ? String(number) : toStringLiteral(node.text);
}

/** Returns the `about` of a definition. It is empty without `metadata`, or if there is nothing to say. */
export function aboutText({ context }: ModuleScope, { doc, deprecated, extensions = {} }: Named): string {
  if (!context.metadata) return '';
  const keywords = [
    ...(doc ? [`description: ${toStringLiteral(doc)}`] : []),
    ...(deprecated === undefined ? [] : ['deprecated: true']),
    ...Object.entries(extensions).map(([key, value]) => `${toPropertyKey(key)}: ${jsonText(value)}`),
  ];
  return keywords.length > 0 ? objectText(keywords) : '';
}

/** Returns the `about` of a slot. Only structs and named types have one at run time, so the slot takes any other type's doc. */
export function slotAboutText(scope: ModuleScope, slot: Slot): string {
  const type = nonNullable(slot.type);
  const takesDoc = !slot.doc && (type.kind === 'enum' || type.kind === 'flags' || type.kind === 'external');
  return aboutText(scope, takesDoc ? { ...slot, doc: type.doc } : slot);
}
