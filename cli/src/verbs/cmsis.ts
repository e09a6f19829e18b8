export async function cmsis(file: string, options: object): Promise<void> {
    void [file, options];
}
