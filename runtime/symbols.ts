/** The key of the protected method by which class code sends an internal action: `this[sendInternal](AC.LostFocus, other)`. */
export const sendInternal: unique symbol = Symbol('sendInternal');
