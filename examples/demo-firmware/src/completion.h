#pragma once

/* Tab: finishes the word before the cursor, or lists what it could become and adds what those have in common. */
void complete_line(void);
