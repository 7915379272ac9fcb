import { AC, acHide, errorName, onViolation, processMessages, queueAction, subscribeAction } from 'actiongen/runtime';
import { Counter } from './counter.js';

const counter = Counter.create({ step: 2 });
console.log('Created', counter);

subscribeAction(counter, AC.Activate, (object) => console.log(`  a subscriber sees the value ${object.value}`));
onViolation(({ message }) => console.log(`  refused: ${message}`));

console.log('Activate:', errorName(counter.activate()));

const [error, total] = counter.add(5);
console.log(`Add 5: ${errorName(error)}, total ${total}`);
console.log('Add 0.5:', errorName(counter.add(0.5)[0]));
console.log('Hide, which Counter does not support:', errorName(acHide(counter)));

queueAction(AC.Reset, counter);
console.log('With Reset queued:', counter);
processMessages();
console.log('After the cycle:', counter);
console.log('Free:', errorName(counter.free()));
