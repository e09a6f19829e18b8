import { Application, MAX_LOGS_PER_SECOND } from '../application';
import { Command, Console, parseNumber } from '../shell/command';
import { Logger } from '../shell/logger';

export function applicationCommands(application: Application, logger: Logger): Command[] {
    const printBattery = (console: Console): void => console.print(`Battery: ${application.ui.state.battery}%`);
    const setBattery = (console: Console, [word]: string[]): void => {
        const percent = parseNumber(word, 100, console);
        if (percent !== undefined) {
            application.setBattery(percent);
            printBattery(console);
        }
    };
    const setLogRate = (console: Console, [word]: string[]): void => {
        const rate = parseNumber(word, MAX_LOGS_PER_SECOND, console);
        if (rate !== undefined) {
            application.setLogRate(rate);
            console.print(`Log rate: ${rate}/s`);
        }
    };
    const logEachLevel = (): void => {
        logger.log('err', 'test', 'error message');
        logger.log('wrn', 'test', 'warning message');
        logger.log('inf', 'test', 'info message');
        logger.log('dbg', 'test', 'debug message');
    };
    const showText = (_: Console, words: string[]): void => application.ui.showMessage(words.join(' '));
    return [
        {
            name: 'battery',
            help: 'Battery',
            subcommands: [
                { name: 'get', help: 'Print the charge', run: printBattery },
                { name: 'set', help: 'Set the charge: set PERCENT', arity: [1, 1], run: setBattery }
            ]
        },
        {
            name: 'display',
            help: 'Messages on the screen',
            subcommands: [{ name: 'text', help: 'Show a message: text WORDS', arity: [1, Infinity], run: showText }]
        },
        {
            name: 'log',
            help: 'Logging',
            subcommands: [
                { name: 'rate', help: 'Log numbered sensor readings: rate PER_SECOND', arity: [1, 1], run: setLogRate },
                { name: 'test', help: 'Log one line of each level', run: logEachLevel }
            ]
        }
    ];
}
