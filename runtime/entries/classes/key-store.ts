export { clipToSize, KeyStore } from '../../classes/support/key-store.js';
