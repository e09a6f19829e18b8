import { callIde } from './bridge/call-ide';
import { serveStandardStreams } from './server/mcp-server';

// `boardside mcp` for the desktop app, which comes without the command.
const flags = process.argv.slice(process.argv.lastIndexOf('mcp') + 1);
if (flags.every(flag => flag === '--read-only')) {
    void serveStandardStreams(callIde, flags.length > 0);
} else {
    console.error('The desktop app\'s bridge takes "mcp" and --read-only alone. For more, install the boardside command.');
    process.exitCode = 2;
}
