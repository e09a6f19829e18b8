/* A proportional 5x7 font, with an eighth row for descenders. */
#pragma once

#include <stdint.h>

#define GLYPH_ROWS 8

struct glyph {
    uint8_t width;
    /* Bit 0 is the top row. */
    uint8_t columns[5];
};

const struct glyph *font_glyph(char character);
