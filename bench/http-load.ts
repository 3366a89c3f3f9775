import { once } from "node:events";
import { connect, type Socket } from "node:net";

/** What one burst of load got. */
export interface Burst {
  perSecond: number;
  answered: number;
  /** Answers with a status other than 302. A broken connection throws. */
  errors: number;
}

const CONNECTIONS = 16;

/**
 * Asks a loopback server for redirects for `ms`, one request at a time on each connection.
 * It writes to bare sockets, because Node's HTTP clients are slower than workerd and would hide a difference.
 */
export async function burst(port: number, nextPath: () => string, ms: number): Promise<Burst> {
  const sockets = Array.from({ length: CONNECTIONS }, () => connect({ host: "127.0.0.1", port, noDelay: true }));
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  const start = performance.now();
  let answered = 0;
  let errors = 0;

  const drive = (socket: Socket): Promise<void> =>
    new Promise((resolve, reject) => {
      const ask = (): boolean =>
        socket.write(`GET ${nextPath()} HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\n\r\n`, "latin1");
      let received = "";
      socket.on("error", reject).on("end", () => reject(new Error("The server closed a connection.")));
      socket.on("data", (data) => {
        received += data.toString("latin1");
        if (!received.includes("\r\n\r\n")) return;
        answered++;
        const isRedirect = received.startsWith("HTTP/1.1 302 ");
        received = "";
        if (!isRedirect) errors++;
        // Any other answer has a body, which this client cannot read past.
        if (isRedirect && performance.now() - start < ms) ask();
        else resolve(void socket.destroy());
      });
      ask();
    });

  await Promise.all(sockets.map(drive));
  return { perSecond: (1000 * answered) / (performance.now() - start), answered, errors };
}
