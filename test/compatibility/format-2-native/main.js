import { Text } from 'actiongen/classes';
import { ActionObject, errorReason, loadAddon } from 'actiongen/runtime';
import { EchoNative } from './generated/index.js';

class Echo extends EchoNative(ActionObject, loadAddon(import.meta.url)) {}

const [echo, text, data] = [Echo.create(), Text.create(), Uint8Array.of(1)];
const parcel = { verb: 'PUT', sizes: [2n ** 60n], notes: { a: 'x', b: 0.5 }, next: null };
const sent = echo.send(parcel, data, ({ length }) => length);
echo.copyData(text);
echo.send(parcel, new Uint8Array(), () => 0);
console.log(JSON.stringify([sent, data[0], text.text, errorReason(echo), echo]));
