#include "shell.h"

#include "command.h"
#include "completion.h"
#include "console.h"
#include "history.h"
#include "line.h"
#include "log.h"
#include "uart.h"

#define CTRL(letter) ((letter) & 0x1f)
#define ESCAPE '\033'
#define DELETE '\177'

enum input_state { INPUT_PLAIN, INPUT_ESCAPE, INPUT_SEQUENCE };

struct shell_input {
    enum input_state state;
    /* The last digit of an escape sequence, such as the 3 of ESC [ 3 ~. */
    char parameter;
    /* Whichever of CR and LF comes first ends lines, so a pair of them counts once. */
    char line_end;
};

static struct shell_input shell_input;

void shell_init(const char *banner)
{
    console_print(VT100_RESET "\n%s\n", banner);
    line_start();
}

static void enter(void)
{
    line_leave();
    history_rewind();
    history_add(line.text);
    command_execute(line.text);
    line_start();
}

static void edit(char character)
{
    switch (character) {
    case '\t':
        complete_line();
        break;
    case '\b':
    case DELETE:
        line_remove(line.cursor - 1);
        break;
    case CTRL('A'):
        line_move_to(0);
        break;
    case CTRL('E'):
        line_move_to(line.length);
        break;
    case CTRL('U'):
        line_replace("");
        break;
    case CTRL('C'):
        history_rewind();
        line_leave();
        line_start();
        break;
    default:
        if (character >= ' ' && character <= '~') {
            history_rewind();
            line_insert(character);
        }
    }
}

static void finish_sequence(char final)
{
    switch (final == '~' ? shell_input.parameter : final) {
    case 'A':
        history_recall(1);
        break;
    case 'B':
        history_recall(-1);
        break;
    case 'C':
        line_move_to(line.cursor + 1);
        break;
    case 'D':
        line_move_to(line.cursor - 1);
        break;
    case 'H':
    case '1':
        line_move_to(0);
        break;
    case 'F':
    case '4':
        line_move_to(line.length);
        break;
    case '3':
        line_remove(line.cursor);
        break;
    }
}

static void handle_plain(char character)
{
    if (character != '\r' && character != '\n') {
        shell_input.line_end = '\0';
        edit(character);
    } else if (shell_input.line_end == '\0' || shell_input.line_end == character) {
        shell_input.line_end = character;
        enter();
    }
}

static void handle_input(char character)
{
    if (character == ESCAPE) {
        shell_input.state = INPUT_ESCAPE;
        shell_input.parameter = '\0';
    } else if (shell_input.state == INPUT_PLAIN) {
        handle_plain(character);
    } else if (shell_input.state == INPUT_ESCAPE) {
        shell_input.state = character == '[' || character == 'O' ? INPUT_SEQUENCE : INPUT_PLAIN;
    } else if (character >= '0' && character <= ';') {
        shell_input.parameter = character;
    } else {
        shell_input.state = INPUT_PLAIN;
        finish_sequence(character);
    }
}

/* Input goes before logs, which is how a host that polls without a pause makes the log queue overflow. */
bool shell_process(void)
{
    if (uart_has_input()) {
        handle_input(uart_read());
    } else if (log_has_messages()) {
        line_hide();
        log_print_next();
        line_show();
    } else {
        return false;
    }
    return true;
}
