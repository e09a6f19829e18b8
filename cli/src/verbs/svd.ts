export async function svd(file: string, options: object): Promise<void> {
    void [file, options];
}
