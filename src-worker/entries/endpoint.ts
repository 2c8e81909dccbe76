import type { Endpoint } from 'comlink';

interface EmitterPort {
  on(event: 'message', listener: (message: unknown) => void): unknown;
  postMessage(message: unknown): void;
}

/**
 * Lets Comlink use a port that is a Node event emitter. Everything is copied, since Electron's ports cannot transfer
 * buffers. `dataOf` takes the value out of what the port emits.
 */
export function emitterEndpoint(port: EmitterPort, dataOf = (message: unknown): unknown => message): Endpoint {
  const listeners = new Set<EventListener>();
  port.on('message', (message) => {
    for (const listener of [...listeners]) listener({ data: dataOf(message) } as MessageEvent);
  });
  return {
    postMessage: (message) => port.postMessage(message),
    addEventListener: (_type, listener) => void listeners.add(listener as EventListener),
    removeEventListener: (_type, listener) => void listeners.delete(listener as EventListener),
  };
}
