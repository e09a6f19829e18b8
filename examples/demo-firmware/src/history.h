/* Recent commands. As on a Zephyr shell, a host's polls enter it too. */
#pragma once

void history_add(const char *command);
/* Makes the next recall start from the newest command. */
void history_rewind(void);
/* Replaces the line with an older command (1) or a newer one (-1). */
void history_recall(int direction);
