// Preloaded into a process, this makes serialport's binary fail as one built for another system does.
const { dlopen } = process;
process.dlopen = (module, path, ...rest) => {
    if (path.includes('bindings-cpp')) {
        throw new Error(`${path}: invalid ELF header`);
    }
    return dlopen(module, path, ...rest);
};
