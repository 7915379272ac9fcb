import { writeSync } from 'node:fs';
import { ActionObject, loadAddon, registerClass } from 'actiongen/runtime';
import { MillNative, StoneNative } from './generated/index.js';

const addon = loadAddon(import.meta.url);
registerClass(class extends StoneNative(ActionObject, addon) {});
const mill = class extends MillNative(ActionObject, addon) {}.create();
const [[, stone], flour] = [mill.make(), new Uint8Array(1)];
const ground = await mill.grind(() => mill.acSignal(), flour);
writeSync(1, `${JSON.stringify([ground, flour[0], stone.weigh()])}\n`);
mill.free();
