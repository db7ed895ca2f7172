const TIMEOUT_MILLIS = 30_000;

/** A request that failed, in the server's words where it gave any. */
export class ApiError extends Error {
  /**
   * @param {number} status 0 if no answer came
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** The order service's HTTP API. Paths are relative, so a proxy may add a prefix. */
export class Client {
  #key;
  #base;
  #onUnauthorized;

  /**
   * @param {string | null} key
   * @param {() => void} onUnauthorized
   * @param {string} base
   */
  constructor(key, onUnauthorized = () => {}, base = "v1") {
    this.#key = key;
    this.#onUnauthorized = onUnauthorized;
    this.#base = base;
  }

  /** @param {string} site */
  forSite(site) {
    return new Client(this.#key, this.#onUnauthorized, `v1/sites/${encodeURIComponent(site)}`);
  }

  /**
   * @template Answer
   * @param {string} path
   * @param {Record<string, string | number | null>} query empty values are left out
   * @returns {Promise<Answer>}
   */
  async get(path, query = {}) {
    const given = Object.entries(query).flatMap(([name, value]) =>
      value ? [[name, String(value)]] : [],
    );
    const search = given.length > 0 ? `?${new URLSearchParams(given)}` : "";
    return (await this.open(path + search)).json();
  }

  /**
   * @template Answer
   * @param {"POST" | "DELETE"} method
   * @param {string} path
   * @param {object} [body]
   * @returns {Promise<Answer>}
   */
  async send(method, path, body) {
    return (await this.open(path, { method, body: JSON.stringify(body) })).json();
  }

  /**
   * @param {string} path
   * @param {RequestInit} request
   */
  async open(path, request = {}) {
    const response = await fetch(this.#base + path, {
      signal: AbortSignal.timeout(TIMEOUT_MILLIS),
      cache: "no-store",
      headers: {
        ...(this.#key && { Authorization: `Bearer ${this.#key}` }),
        ...(request.body && { "Content-Type": "application/json" }),
      },
      ...request,
    }).catch(() => {
      throw new ApiError(0, "the server did not answer");
    });
    if (response.ok) {
      return response;
    }
    if (response.status === 401) {
      this.#onUnauthorized();
    }
    const problem = await response.json().catch(() => null);
    throw new ApiError(
      response.status,
      problem?.detail ?? `the server answered ${response.status}`,
    );
  }
}

/** @param {unknown} fault */
export function messageOf(fault) {
  return fault instanceof Error ? fault.message : String(fault);
}
