export { KeyStore } from '../../classes/support/key-store.js';
