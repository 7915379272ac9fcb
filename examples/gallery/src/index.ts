export { Document } from './classes/document.js';
export { Script } from './classes/script.js';
export { Sound } from './classes/sound.js';
export { Vector } from './classes/vector.js';
export { XML } from './classes/xml.js';
