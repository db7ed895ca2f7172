package io.yardmaster.benchmarks.recovery;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.utils.Utils;

/** An address that leads to a server, as a cluster's service does, and can fail over. */
final class Relay implements AutoCloseable {
  private final ServerSocket entrance = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final int serverPort;
  private final List<Link> links = new CopyOnWriteArrayList<>();

  private static final class Link {
    final Socket client;
    final Socket server;
    volatile boolean isSilent;

    Link(Socket client, Socket server) throws IOException {
      this.client = client;
      this.server = server;
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
    }

    void pass(Socket from, Socket to) {
      try {
        from.getInputStream().transferTo(to.getOutputStream());
      } catch (IOException ended) {
        // Either side may hang up.
      }
      Utils.closeQuietly(server, "the server's side");
      if (!isSilent) {
        Utils.closeQuietly(client, "the client's side");
      }
    }
  }

  Relay(int serverPort) throws IOException {
    this.serverPort = serverPort;
    inBackground(this::accept);
  }

  int port() {
    return entrance.getLocalPort();
  }

  private void accept() {
    while (!entrance.isClosed()) {
      Socket client = null;
      try {
        client = entrance.accept();
        Link link = new Link(client, new Socket(entrance.getInetAddress(), serverPort));
        links.add(link);
        inBackground(() -> link.pass(link.client, link.server));
        inBackground(() -> link.pass(link.server, link.client));
      } catch (IOException serverAway) {
        Utils.closeQuietly(client, "a client that came in vain");
      }
    }
  }

  /** The server forgets the open connections, and their clients never hear of it. New ones work. */
  void failOver() {
    for (Link link : links) {
      link.isSilent = true;
      Utils.closeQuietly(link.server, "the server's side");
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "relay");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    links.forEach(link -> Utils.closeQuietly(link.client, "the client's side"));
  }
}
