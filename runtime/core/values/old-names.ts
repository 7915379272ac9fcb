import type { Type } from './reader.js';

/** Adds to an enum or to flags what its members were saved as before, each with what it is saved as now. */
export const withOldNames = (type: Type, oldNames: NonNullable<Type['oldNames']>): Type => ({ ...type, oldNames });
