import { NUMBER, STRING, groups, region, token } from './grammar-rules';

const COMMENT = token('comment.line.number-sign', /#.*/);
const TRISTATE = token('constant.language', /\b[ynm]\b/);

/** Free text, which goes on over empty lines and those that are indented deeper than the keyword. */
const HELP = {
    begin: /^([ \t]*)(help|---help---)\s*$/.source,
    beginCaptures: { 2: { name: 'keyword.other' } },
    end: '^(?!\\1[ \\t]|\\s*$)',
    contentName: 'string.unquoted'
};

export const KCONFIG_GRAMMAR = {
    scopeName: 'source.kconfig',
    patterns: [
        COMMENT,
        HELP,
        STRING,
        region('string.quoted.single', /'/, /'|$/),
        groups(/^\s*(config|menuconfig|configdefault|choice)\b\s*(\w*)/, 'keyword.control', 'entity.name.type'),
        token('keyword.control', /\b(mainmenu|menu|endmenu|endchoice|if|endif|comment|o?r?source)\b/),
        token('storage.type', /\b(def_)?(bool|tristate|string|hex|int)\b/),
        token('keyword.other', /\b(prompt|default|depends\s+on|select|imply|range|visible|optional|option|modules)\b/),
        token('entity.name.function', /\$\([\w-]+/),
        TRISTATE,
        NUMBER,
        token('variable.other', /\b[A-Z][A-Z0-9_]*\b/),
        token('keyword.operator', /&&|\|\||[!<>:+]?=|[!<>]/)
    ]
};

export const KCONFIG_FRAGMENT_GRAMMAR = {
    scopeName: 'source.kconfig-fragment',
    patterns: [COMMENT, groups(/^\s*(\w+)\s*(=)/, 'variable.other', 'keyword.operator'), STRING, TRISTATE, NUMBER]
};
