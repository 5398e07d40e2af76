import { request, type IncomingHttpHeaders } from 'node:http';

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  /** The parsed body, if it is JSON. */
  json: any;
}

export interface Sent {
  method?: string;
  headers?: Record<string, string>;
  /** Sent as JSON. */
  json?: unknown;
  body?: string | Uint8Array;
  /** Sent without a Content-Length. */
  chunks?: string[];
}

/** Makes one request, with no header but those given. Any body is JSON unless the headers say otherwise. */
export function send(url: string, { method, headers, json, body = JSON.stringify(json), chunks }: Sent = {}) {
  const hasBody = body !== undefined || chunks !== undefined;
  const options = {
    method: method ?? (hasBody ? 'POST' : 'GET'),
    headers: { ...(hasBody && { 'content-type': 'application/json' }), ...headers },
  };
  return new Promise<Answer>((resolve, reject) => {
    const outgoing = request(url, options, (response) => {
      response.toArray().then((parts) => {
        const text = Buffer.concat(parts).toString();
        const isJson = /\bjson/.test(response.headers['content-type'] ?? '') && text !== '';
        resolve({ status: response.statusCode!, headers: response.headers, text, json: isJson && JSON.parse(text) });
      }, reject);
    });
    outgoing.on('error', reject);
    chunks?.forEach((chunk) => outgoing.write(chunk));
    outgoing.end(body);
  });
}

/** The errors of a problem, each as `pointer code`. Fails unless the answer is problem details with that status. */
export function problemsOf({ status, headers, json }: Answer, expected: number): string[] {
  expect({ status, json }).toEqual({
    status: expected,
    json: {
      type: 'about:blank',
      title: expect.any(String),
      status: expected,
      detail: expect.any(String),
      errors: expect.any(Array),
    },
  });
  expect(headers['content-type']).toMatch(/^application\/problem\+json/);
  return json.errors.map(({ pointer, code }) => `${pointer} ${code}`);
}
