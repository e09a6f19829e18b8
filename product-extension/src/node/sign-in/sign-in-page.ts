import { ServerResponse } from 'node:http';

const POLICY = 'default-src \'none\'; style-src \'unsafe-inline\'; img-src data:; form-action \'self\'; frame-ancestors \'none\'';

const STYLE = `
:root { color-scheme: light dark; --page: #f3f3f3; --card: #fff; --line: #cecece; --error: #b3261e; }
@media (prefers-color-scheme: dark) { :root { --page: #1e1e1e; --card: #252526; --line: #555; --error: #f48771; } }
body { margin: 0; min-height: 100vh; display: grid; place-items: center; background: var(--page); font: 14px/1.5 system-ui, sans-serif; }
form { box-sizing: border-box; width: min(400px, 94vw); padding: 32px; display: grid; gap: 12px; }
form { background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
h1 { margin: 0 0 8px; display: flex; gap: 14px; align-items: center; font-size: 22px; font-weight: 400; }
p { margin: 0; }
input, button { padding: 8px; font: inherit; border: 1px solid var(--line); border-radius: 3px; }
button { border: none; background: #0e639c; color: #fff; cursor: pointer; }
#hint { opacity: 0.75; font-size: 12px; }
[role=alert] { color: var(--error); }`;

/** It stands alone, since no other file is served before sign-in. `problem` is our own text, never the request's. */
export function sendSignInPage(response: ServerResponse, status: number, logo: string, problem?: string): void {
    response.writeHead(status, { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': POLICY }).end(`<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sign in to Boardside</title>
<link rel="icon" href="${logo}">
<style>${STYLE}</style>
<form method="post">
    <h1><img src="${logo}" alt="" width="48" height="48">Sign in to Boardside</h1>
    <label for="token">Token</label>
    <input id="token" name="token" type="password" autocomplete="current-password" aria-describedby="hint" required autofocus>
    ${problem ? `<p role="alert">${problem}</p>` : ''}
    <button>Sign In</button>
    <p id="hint">Paste the address that <code>boardside serve</code> printed, or its token.
        On a shared machine, ask whoever runs it for the token.</p>
</form>
</html>`);
}
