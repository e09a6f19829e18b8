import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';

// The server may speak TLS, with a certificate that is for its public name.
const options = { host: '127.0.0.1', port: process.argv[2] ?? 3000, path: '/health', rejectUnauthorized: false };
const isHealthy = client => once(client.get(options), 'response').then(([{ statusCode }]) => statusCode === 200, () => false);

process.exit(await isHealthy(http) || await isHealthy(https) ? 0 : 1);
