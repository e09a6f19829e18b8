#pragma once

#include <stdbool.h>

#define MAX_WORDS 20

/* Lists of words and of commands end with NULL. */
struct command {
    const char *name;
    const char *help;
    const struct command *const *subcommands;
    void (*run)(char **arguments);
    int min_arguments;
    int max_arguments;
};

#define COMMAND(...) (&(const struct command){ __VA_ARGS__ })
#define COMMAND_LIST(...) ((const struct command *const[]){ __VA_ARGS__, 0 })

extern const struct command *const *const root_commands;

/* Cuts text at its spaces, in place. Returns the number of words, or -1 if there are more than MAX_WORDS. */
int command_split(char *text, char *words[MAX_WORDS + 1]);
const struct command *command_find(const struct command *const *commands, const char *name);
void command_list(const struct command *const *commands);
void command_execute(char *text);
/* Reads a whole number from 0 to max, or tells the user why it is not one. */
bool command_parse_number(const char *word, unsigned max, unsigned *value);
