import { jsonSchema } from 'actiongen/json';
import { ActionObject } from 'actiongen/runtime';
import { ItemMixin, ShapeMixin } from '../generated/index.js';

export type Dimension = 'x' | 'y' | 'width' | 'height';

const { properties } = jsonSchema(ShapeMixin(ItemMixin(ActionObject)));

/** Returns as much of `change` as the IDL's limits allow a shape's field, if that now holds `value`. */
export function limitChange(field: Dimension, value: number, change: number): number {
  const { minimum, maximum } = properties[field];
  return Math.min(Math.max(change, minimum - value), maximum - value);
}

/** Returns the value nearest to `wanted` that the IDL's limits allow a shape's field. */
export const limitValue = (field: Dimension, wanted: number): number => limitChange(field, 0, wanted);
