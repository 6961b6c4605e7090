import { html } from 'hono/html';

/** A form posts here to start the dev server again. */
export const RESTART = '/__outpost/restart';

interface Failure {
  label: string;
  problem: string;
  output: string[];
}

/** Says why a bundle's dev server is not there, with the end of what it printed. */
export async function errorPage({ label, problem, output }: Failure): Promise<Response> {
  const printed = output.join('\n').trim();
  const page = await html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${label}: the dev server is not running</title>
      <style>
        body {
          font: 1rem/1.5 system-ui;
          max-width: 50rem;
          margin: 2rem auto;
          padding: 0 1rem;
          color: #181818;
          overflow-wrap: anywhere;
        }
        h1 {
          font-size: 1.5rem;
          line-height: 1.25;
        }
        pre {
          padding: 1rem;
          border-radius: 0.25rem;
          background: #f3f3f3;
          font-size: 0.8125rem;
          white-space: pre-wrap;
        }
        button {
          padding: 0.625rem 1rem;
          border: 0;
          border-radius: 0.25rem;
          background: #0b5cab;
          color: #fff;
          font: inherit;
        }
      </style>
      <main>
        <h1>The dev server of ${label} is not running</h1>
        <p>${problem}</p>
        <form method="post" action="${RESTART}"><button>Start it again</button></form>
        ${printed && html`<pre>${printed}</pre>`}
      </main>
    </html>`;
  const headers = { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' };
  return new Response(page.toString(), { status: 502, headers });
}
