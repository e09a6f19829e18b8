/** What the statements of the demo program act on. */
export interface DemoState {
    readonly ticks: number;
    /** Of the innermost loop. */
    readonly round: number;
    write(port: number, size: 1 | 2 | 4, value: number): void;
    sleep(): void;
}

/** A line of C, with its Thumb code and what it does. */
export interface Statement {
    readonly text: string;
    readonly code?: readonly number[];
    readonly calls?: string;
    readonly does?: (state: DemoState) => void;
    readonly body?: readonly Statement[];
    /** The body runs this often, or when this holds. With neither, it runs for ever. */
    readonly rounds?: number;
    readonly when?: (state: DemoState) => boolean;
}

const [LOAD, LOAD_ITEM, LOAD_BYTE, STORE, INCREMENT] = [[0x682b], [0x00a2, 0x58b3], [0x5d30], [0x6028], [0x682b, 0x3301, 0x602b]];
const [ADD, MULTIPLY, XOR, SHIFT, WAIT] = [[0x18c0], [0x686a, 0x4353], [0x4058], [0x0840], [0xbf30]];
const toPort = (port: number): number[] => [0x6038 | port << 6];

const temperature = (ticks: number): number => 23 + 2.5 * Math.sin(ticks / 90) + 0.15 * Math.sin(ticks * 1.7);
const floatBits = (value: number): number => new Uint32Array(Float32Array.of(value).buffer)[0];
const report = (ticks: number): string => `${temperature(ticks).toFixed(1)} C, heater ${temperature(ticks) < 23 ? 'on ' : 'off'}\n`;

/** So that an editor finds no fault with the source. */
export const DEMO_DECLARATIONS = `enum { POLYNOMIAL = 0x8c };
extern int samples[], weight, sum, crc, ticks, next, count, radio_on;
extern float temperature;
extern char packet[], report[], received[];
extern volatile struct { union { char u8; unsigned u32; float f32; } PORT[32]; } *ITM;
extern volatile struct { int DATA; } *ADC, *UART;
void __WFI(void);
`;

/** By name, each before its callers. */
export const DEMO_FUNCTIONS: Readonly<Record<string, readonly Statement[]>> = {
    filter_samples: [
        { text: 'for (int i = 0; i < 200; i++) {', rounds: 200, body: [
            { text: 'int weighted = samples[i] * weight;', code: [...LOAD_ITEM, ...MULTIPLY] },
            { text: 'sum += weighted;', code: ADD }
        ] },
        { text: 'temperature = sum;', code: STORE }
    ],
    crc_byte: [
        { text: 'for (int bit = 0; bit < 8; bit++) {', rounds: 8, body: [
            { text: 'if (crc & 1) {', when: ({ ticks, round }) => (ticks * 2654435761 >>> round + 8 & 1) === 1, body: [
                { text: 'crc ^= POLYNOMIAL;', code: [...LOAD, ...XOR] }
            ] },
            { text: 'crc >>= 1;', code: SHIFT }
        ] }
    ],
    send_packet: [
        { text: 'for (int i = 0; i < 12; i++) {', rounds: 12, body: [
            { text: 'crc ^= packet[i];', code: [...LOAD_BYTE, ...XOR] },
            { text: 'crc_byte();', calls: 'crc_byte' }
        ] }
    ],
    print_report: [
        { text: 'for (int i = 0; i < 19; i++) {', rounds: 19, body: [
            { text: 'ITM->PORT[0].u8 = report[i];', code: [...LOAD_BYTE, 0x7038],
                does: state => state.write(0, 1, report(state.ticks).charCodeAt(state.round)) }
        ] },
        { text: 'ITM->PORT[2].u32 = ticks;', code: toPort(2), does: state => state.write(2, 4, state.ticks) }
    ],
    SysTick_Handler: [{ text: 'ticks++;', code: INCREMENT }],
    ADC_IRQHandler: [
        {
            text: 'for (int i = 0; i < 16; i++) {',
            rounds: 16,
            body: [{ text: 'samples[next++] = ADC->DATA;', code: [...INCREMENT, ...STORE] }]
        }
    ],
    UART_IRQHandler: [{ text: 'received[count++] = UART->DATA;', code: [...LOAD_BYTE, ...INCREMENT] }],
    main_loop: [
        { text: 'for (;;) {', body: [
            { text: '__WFI();', code: WAIT, does: state => state.sleep() },
            { text: 'filter_samples();', calls: 'filter_samples' },
            { text: 'ITM->PORT[1].f32 = temperature;', code: toPort(1),
                does: state => state.write(1, 4, floatBits(temperature(state.ticks))) },
            { text: 'if (radio_on) {', when: ({ ticks }) => ticks % 600 < 400, body: [{ text: 'send_packet();', calls: 'send_packet' }] },
            { text: 'if (ticks % 50 == 0) {', when: ({ ticks }) => ticks % 50 === 0,
                body: [{ text: 'print_report();', calls: 'print_report' }] }
        ] }
    ]
};

export const DEMO_CLOCK_HZ = 500_000;

/** The most urgent first. */
export const DEMO_INTERRUPTS = [
    { number: 18, name: 'UART', handler: 'UART_IRQHandler', period: 3517 },
    { number: 23, name: 'ADC', handler: 'ADC_IRQHandler', period: 1999 },
    { number: 15, name: 'SysTick', handler: 'SysTick_Handler', period: DEMO_CLOCK_HZ / 100 }
];
