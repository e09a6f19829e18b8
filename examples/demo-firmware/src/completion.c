#include "completion.h"

#include "command.h"
#include "console.h"
#include "line.h"

#define MAX_CANDIDATES 8
#define GAP 2

struct candidates {
    const char *names[MAX_CANDIDATES];
    int count;
    size_t longest;
    size_t common_length;
};

static struct candidates find_candidates(const struct command *const *commands, const char *prefix)
{
    struct candidates found = { .common_length = LINE_SIZE };
    for (; commands != NULL && *commands != NULL && found.count < MAX_CANDIDATES; commands++) {
        const char *name = (*commands)->name;
        if (text_common_length(name, prefix) == text_length(prefix)) {
            found.names[found.count++] = name;
            size_t length = text_length(name);
            size_t common = text_common_length(name, found.names[0]);
            found.longest = length > found.longest ? length : found.longest;
            found.common_length = common < found.common_length ? common : found.common_length;
        }
    }
    return found;
}

static void list_candidates(const struct candidates *found)
{
    for (int index = 0; index < found->count; index++) {
        console_print(VT100_CYAN "%s%s" VT100_RESET, index == 0 ? "\n  " : "", found->names[index]);
        console_move_right((int)(found->longest + GAP - text_length(found->names[index])));
    }
    console_print("\n");
    line_show();
}

void complete_line(void)
{
    char typed[LINE_SIZE];
    char *words[MAX_WORDS + 1];
    text_format(typed, (size_t)line.cursor + 1, "%s", line.text);
    int count = command_split(typed, words);
    if (count < 0) {
        return;
    }
    const char *prefix = count > 0 && line.text[line.cursor - 1] != ' ' ? words[--count] : "";

    const struct command *const *commands = root_commands;
    for (int index = 0; index < count; index++) {
        const struct command *parent = command_find(commands, words[index]);
        commands = parent != NULL ? parent->subcommands : NULL;
    }

    struct candidates found = find_candidates(commands, prefix);
    if (found.count == 0) {
        return;
    }
    if (found.count > 1) {
        list_candidates(&found);
    }
    for (size_t index = text_length(prefix); index < found.common_length; index++) {
        line_insert(found.names[0][index]);
    }
    if (found.count == 1) {
        line_insert(' ');
    }
}
