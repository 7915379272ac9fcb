export { type FeedBuffer, feedBytes, feedText, readAll, writeAll } from '../../classes/support/feeds.js';
