export { Config } from '../../classes/config.js';
export {
  type ConfigFields,
  type ConfigHandlers,
  ConfigMixin,
  type ConfigObject,
} from '../../../generated/classes/index.js';
