import { ActionObject, loadAddon, registerClass } from 'actiongen/runtime';
import { DatabaseNative, StatementNative } from '../generated/index.js';

const addon = loadAddon(import.meta.url);

export class Database extends DatabaseNative(ActionObject, addon) {}
export class Statement extends StatementNative(ActionObject, addon) {}

// Prepare makes one by its name.
registerClass(Statement);
