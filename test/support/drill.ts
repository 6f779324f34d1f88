import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import Ajv from 'ajv';
import { buildSync } from 'esbuild';
import { expect, onTestFinished } from 'vitest';
import { BIN, ROOT } from './app.ts';
import { chromiumPath } from './browser.ts';

const fitsSchema = new Ajv().compile(JSON.parse(readFileSync(join(ROOT, 'schema/drill.json'), 'utf8')));

/** A server on loopback for the length of a test. `requests` gets the address and body of each that it is sent. */
export async function listen(answer = (_, response) => response.end()) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(`${request.url} ${await text(request).catch(() => '')}`.trim());
    response.setHeader('Access-Control-Allow-Origin', '*');
    answer(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, stop };
}

/** Serves an app as one bundle with a source map, which is quicker to start than a development server. */
export function serveBundle(app, mode = 'development') {
  const [bundle] = buildSync({
    absWorkingDir: app.root,
    entryPoints: ['src/main.jsx'],
    bundle: true,
    write: false,
    jsx: 'automatic',
    jsxDev: mode === 'development',
    sourcemap: 'inline',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    logLevel: 'error',
  }).outputFiles;
  return listen(({ url }, response) => {
    const isCode = url === '/main.js';
    response.setHeader('Content-Type', `${isCode ? 'text/javascript' : 'text/html'}; charset=utf-8`);
    response.end(
      isCode ? bundle.text : '<!doctype html><div id="root"></div><script src="/main.js"></script>',
    );
  });
}

/** This does not block, because the app's server may be in this process. */
export function startDrill(app, ...args) {
  const child = spawn(process.execPath, [BIN, 'drill', '--browser', chromiumPath(), ...args], {
    cwd: app.root,
    env: { ...process.env, NO_COLOR: '1' },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
  return { child, output, done: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

/** Returns the exit code and the report, with each crash also as `name address catcher loses`. */
export async function drilled(app, { origin }, ...args) {
  const { status, stdout, stderr } = await startDrill(app, '--url', origin, '--format', 'json', ...args).done;
  expect(stdout, stderr).not.toBe('');
  const report = JSON.parse(stdout);
  expect(fitsSchema(report), JSON.stringify(fitsSchema.errors)).toBe(true);
  const lines = report.crashes.map(
    ({ name, url, caughtBy, loses }) => `${name} ${url} ${caughtBy?.name ?? 'nothing'} ${loses}`,
  );
  return { status, ...report, lines: lines.sort() };
}
