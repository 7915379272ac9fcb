export { readReceipt, type Receipt, type ReceiptItem, writeReceipt } from '../../classes/support/receipts.js';
