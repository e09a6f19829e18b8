declare module 'tm-grammars/grammars/*' {
    const grammar: object;
    export default grammar;
}
