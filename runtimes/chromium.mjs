// Opens the bundled page in headless Chromium, under a Content Security Policy without unsafe-eval.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import chromiumCommand from './chromium-command.cjs';

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'";
const PAGE = '<!doctype html><meta charset="utf-8"><script type="module" src="/page.js"></script>';

/** What the page sends back: its `result`, and the `violations` that it saw. */
export async function runInChromium(project, engine) {
  const server = createServer(async (request, response) => {
    if (request.url === '/result') server.emit('result', await json(request));
    const isScript = request.url === '/page.js';
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      'content-security-policy': POLICY,
    });
    response.end(isScript ? readFileSync(join(project, 'page.js')) : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const profile = mkdtempSync(join(project, 'profile-'));
  const url = `http://127.0.0.1:${server.address().port}/${engine}`;
  const browser = spawn(...chromiumCommand(profile, url), { stdio: 'ignore' });
  const exit = once(browser, 'exit');
  try {
    const [sent] = await Promise.race([
      once(server, 'result', { signal: AbortSignal.timeout(120_000) }),
      exit.then(([code]) => Promise.reject(new Error(`Chromium exited with ${code} before the page answered.`))),
    ]);
    return sent;
  } finally {
    server.close().closeAllConnections();
    browser.kill();
    await exit;
  }
}
