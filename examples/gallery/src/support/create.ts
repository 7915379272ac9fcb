import { ActionError, type ActionObject, ERR, findClass, newObject, setOwner } from 'actiongen/runtime';
import { check } from './errors.js';

/** Creates an object of a registered class, which `configure` sees before Init. A failure leaves no object behind. */
export function createByName(
  name: string,
  owner: ActionObject,
  configure: (object: ActionObject) => void,
): ActionObject {
  if (!findClass(name)) throw new ActionError(ERR.MissingClass, `there is no class called "${name}"`);
  const [code, object] = newObject(name);
  if (!object) throw new ActionError(code, `a ${name} could not be created`);
  try {
    configure(object);
    check(object, setOwner(object, owner));
    check(object, object.init());
    return object;
  } catch (error) {
    object.free();
    throw error;
  }
}
