// Talks to achromat. Addresses are relative, so each carries the page's token.

/** The response to a request. A refusal becomes an error whose message is the reason. */
async function ask(method, path, query, body) {
  const response = await fetch(`${path}?${new URLSearchParams(query)}`, { method, body });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export const get = async (path, query) => (await ask("GET", path, query)).json();

export const post = async (path, query, body) => (await ask("POST", path, query, body)).json();

export const image = async (path, query) =>
  createImageBitmap(await (await ask("GET", path, query)).blob());

/** Fetches what was asked for last, one request at a time, so that a moving slider queues none. */
export class Latest {
  #wanted;
  #fetch;
  #done;
  busy = false;

  /** `done` gets a query, and then its result or its error. */
  constructor(fetch, done) {
    this.#fetch = fetch;
    this.#done = done;
  }

  async want(query) {
    if (JSON.stringify(query) === JSON.stringify(this.#wanted)) return;
    this.#wanted = query;
    while (!this.busy && this.#wanted) {
      const asked = this.#wanted;
      this.busy = true;
      const [result, error] = await this.#fetch(asked).then((got) => [got], (e) => [undefined, e]);
      this.busy = false;
      const last = asked === this.#wanted;
      this.#done(asked, result, last ? error : undefined, last);
      if (last) return;
    }
  }
}
