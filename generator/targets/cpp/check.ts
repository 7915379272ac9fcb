// A native class has its handlers and fields in C++, so all that they take and give has to cross.
import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import type { Call, Class, Library, Slot } from '../../model/model.js';
import type { Span } from '../../model/tree.js';
import { handlerName } from '../../model/names.js';
import { hasAsyncCall, listHandledCalls } from './bases.js';
import { findObstacle } from './crossing.js';

export function checkNativeClass(log: DiagnosticLog, library: Library, definition: Class): void {
  const checkSlot = (slot: Slot, at: Span, of = ''): void => {
    const obstacle = findObstacle(slot.type);
    const hint = `${at === slot.at ? 'give it another type, or move it' : 'move the action'} to a class that extends this one in TypeScript`;
    if (obstacle) log.add('not-native', at, `${slot.name}${of} holds ${obstacle}, which cannot cross to C++`, { hint });
  };
  const checkCall = (call: Call, listed?: Span): void => {
    for (const slot of [...call.params, ...call.results]) checkSlot(slot, listed ?? slot.at, ` of ${call.name}`);
  };
  for (const field of definition.fields) checkSlot(field, field.at);
  for (const { action, at } of definition.actions) checkCall(action, at);
  for (const method of definition.methods) checkCall(method);

  const rivalCall =
    hasAsyncCall(definition) && listHandledCalls(definition).find((call) => handlerName(call) === 'onStopRequested');
  if (rivalCall) {
    log.add(
      'name-clash',
      definition.at,
      `the native class ${definition.name} has an async call, and so needs the name onStopRequested in C++`,
      {
        related: [rivalCall.at, 'this has a handler of that name'],
        hint: 'rename it',
      },
    );
  }

  const name = `${definition.name}Base`;
  const rival = library.types.get(name) ?? library.constants.get(name);
  if (rival && rival.kind !== 'class') {
    log.add('name-clash', rival.at, `the native class ${definition.name} needs the name ${quote(name)} in C++`, {
      related: [definition.at, 'the class is here'],
      hint: 'rename one',
    });
  }
}
