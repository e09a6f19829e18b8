export async function mcp(options: object): Promise<void> {
    void options;
}
