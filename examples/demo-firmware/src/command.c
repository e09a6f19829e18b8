#include "command.h"

#include "console.h"

int command_split(char *text, char *words[MAX_WORDS + 1])
{
    int count = 0;
    for (char *next = text; *next != '\0'; next++) {
        if (*next == ' ') {
            *next = '\0';
        } else if (next == text || next[-1] == '\0') {
            if (count == MAX_WORDS) {
                return -1;
            }
            words[count++] = next;
        }
    }
    words[count] = NULL;
    return count;
}

const struct command *command_find(const struct command *const *commands, const char *name)
{
    for (; commands != NULL && name != NULL && *commands != NULL; commands++) {
        if (text_equal((*commands)->name, name)) {
            return *commands;
        }
    }
    return NULL;
}

void command_list(const struct command *const *commands)
{
    size_t width = 0;
    for (const struct command *const *entry = commands; *entry != NULL; entry++) {
        size_t length = text_length((*entry)->name);
        width = length > width ? length : width;
    }
    for (const struct command *const *entry = commands; *entry != NULL; entry++) {
        console_print("  %s", (*entry)->name);
        for (size_t column = text_length((*entry)->name); column < width; column++) {
            console_print(" ");
        }
        console_print("  : %s\n", (*entry)->help);
    }
}

static void print_help(const struct command *command)
{
    console_print("%s - %s\n", command->name, command->help);
    if (command->subcommands != NULL) {
        console_print("Subcommands:\n");
        command_list(command->subcommands);
    }
}

static void run(const struct command *command, char **arguments, int count)
{
    const struct command *subcommand = command_find(command->subcommands, arguments[0]);
    if (subcommand != NULL) {
        run(subcommand, arguments + 1, count - 1);
    } else if (command->run == NULL) {
        print_help(command);
    } else if (count < command->min_arguments || count > command->max_arguments) {
        console_error("%s: wrong parameter count", command->name);
        print_help(command);
    } else {
        command->run(arguments);
    }
}

void command_execute(char *text)
{
    char *words[MAX_WORDS + 1];
    int count = command_split(text, words);
    const struct command *command = command_find(root_commands, words[0]);
    if (count < 0) {
        console_error("Too many words: the most is %d", MAX_WORDS);
    } else if (command != NULL) {
        run(command, words + 1, count - 1);
    } else if (count > 0) {
        console_error("%s: command not found", words[0]);
    }
}

bool command_parse_number(const char *word, unsigned max, unsigned *value)
{
    unsigned number = 0;
    for (const char *digit = word; *digit != '\0'; digit++) {
        number = number * 10 + (unsigned)(*digit - '0');
        if (*digit < '0' || *digit > '9' || number > max) {
            console_error("Invalid value: %s (0 to %u)", word, max);
            return false;
        }
    }
    *value = number;
    return true;
}
