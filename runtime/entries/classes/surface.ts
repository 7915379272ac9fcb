export { Surface } from '../../classes/surface.js';
export {
  type SurfaceFields,
  type SurfaceHandlers,
  SurfaceMixin,
  type SurfaceObject,
} from '../../../generated/classes/index.js';
