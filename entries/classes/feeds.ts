export { type FeedBuffer, feedBytes, feedText, writeAll } from '../../classes/support/feeds.js';
