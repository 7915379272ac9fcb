import { ActionObject, loadAddon } from 'actiongen/runtime';
import { GzipNative } from '../generated/index.js';

export class Gzip extends GzipNative(ActionObject, loadAddon(import.meta.url)) {}
