const COLORS = [
    'charts-blue', 'charts-red', 'charts-green', 'charts-yellow', 'charts-purple', 'terminal-ansiCyan', 'terminal-ansiMagenta', 'foreground'
];

export function themeColor(name: string): string {
    return getComputedStyle(document.documentElement).getPropertyValue(`--theia-${name}`);
}

/** The name of a theme colour. */
export function seriesColor(index: number): string {
    return COLORS[index % COLORS.length];
}
