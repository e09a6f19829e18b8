/** Theia takes the colon after the place away together with GCC's colours, so it is optional. */
export const GCC_PATTERN = {
    regexp: /^(\S.*?):(\d+)(?::(\d+))?:?\s+(?:fatal\s+)?([Ee]rror|[Ww]arning):\s+(.*)$/.source,
    file: 1, line: 2, column: 3, severity: 4, message: 5
};
