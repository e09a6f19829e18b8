import { NUMBER, STRING, groups, region, token } from './grammar-rules';

const COMMENTS = [token('comment.line.double-slash', /\/\/.*/), region('comment.block', /\/\*/, /\*\//)];
const REFERENCE = token('entity.name.function', /&(\w+|\{[^}]*\})/);
const MACRO = token('constant.language', /\b[A-Z][A-Z0-9_]*\b/);
const BYTES = region('meta.bytes', /\[/, /\]/, [...COMMENTS, token('constant.numeric', /[0-9a-fA-F]{2}/)]);

export const DEVICETREE_GRAMMAR = {
    scopeName: 'source.dts',
    patterns: [
        ...COMMENTS,
        groups(/^\s*(#\s*include)\s*(<[^>]*>)?/, 'keyword.control.directive', 'string.quoted.other'),
        // Properties such as #address-cells start with the same sign.
        token('keyword.control.directive', /^\s*#\s*(define|undef|ifn?def|if|elif|else|endif|error|pragma)(?![\w-])/),
        token('keyword.control', /\/(dts-v1|plugin|include|memreserve|bits|delete-node|delete-property|omit-if-no-ref)\//),
        STRING,
        REFERENCE,
        BYTES,
        token('entity.name.function', /\b[A-Za-z_]\w*:/),
        groups(/([\w,.+-]+|\/)(@[\w,.+-]+)?(?=\s*\{)/, 'entity.name.type', 'constant.numeric'),
        token('variable.other.property', /[#A-Za-z][\w,.+?#-]*(?=\s*[=;])/),
        NUMBER,
        MACRO
    ]
};
