import { Reporter } from '@boardside/debug-extension/lib/node/reporter';

/** What a probe or a server prints must not steer the terminal. */
const asText = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '');

/** On standard error. Progress rewrites its line in a terminal, and takes a line for each tenth elsewhere. */
export const TERMINAL_REPORTER: Reporter = {
    print: text => void process.stderr.write(asText(text)),
    notify: (severity, text) => console.error(asText(severity === 'info' ? text : `Warning: ${text}`)),
    startProgress(title) {
        const { isTTY } = process.stderr;
        let tenth = -1;
        process.stderr.write(isTTY ? `${title}…` : `${title}…\n`);
        return {
            report(message, percentage = 0) {
                if (isTTY || Math.floor(percentage / 10) > tenth) {
                    tenth = Math.floor(percentage / 10);
                    process.stderr.write(isTTY ? `\r\x1b[K${title}: ${message}` : `${title}: ${message}\n`);
                }
            },
            end: () => void process.stderr.write(isTTY ? '\r\x1b[K' : '')
        };
    }
};
