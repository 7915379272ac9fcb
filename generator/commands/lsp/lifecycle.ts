// Holds a client to the protocol's order: initialize, the work, shutdown, exit. The protocol's library does not.
import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver';

type Next = Parameters<MessageStrategy['handleMessage']>[1];

export class Lifecycle implements MessageStrategy {
  readonly #writer: MessageWriter;
  #stage: 'new' | 'running' | 'shut down' = 'new';

  constructor(writer: MessageWriter) {
    this.#writer = writer;
  }

  get isShutDown(): boolean {
    return this.#stage === 'shut down';
  }

  /** Returns the error for a request that is out of order. */
  #checkOrder(method: string): ResponseMessage['error'] {
    if (this.isShutDown) return { code: ErrorCodes.InvalidRequest, message: `${method} came after shutdown.` };
    if (this.#stage === 'new' && method !== 'initialize')
      return { code: ErrorCodes.ServerNotInitialized, message: `${method} came before initialize.` };
    if (this.#stage === 'running' && method === 'initialize')
      return { code: ErrorCodes.InvalidRequest, message: 'initialize may be sent only once.' };
    return undefined;
  }

  handleMessage(message: Message, next: Next): ReturnType<Next> {
    if (Message.isNotification(message))
      return this.#stage === 'running' || message.method === 'exit' ? next(message) : undefined;
    if (!Message.isRequest(message)) return next(message);
    const error = this.#checkOrder(message.method);
    if (error) {
      const response: ResponseMessage = { jsonrpc: message.jsonrpc, id: message.id, error };
      return this.#writer.write(response);
    }
    if (message.method === 'initialize') this.#stage = 'running';
    if (message.method === 'shutdown') this.#stage = 'shut down';
    return next(message);
  }
}
