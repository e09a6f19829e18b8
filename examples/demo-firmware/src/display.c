#include "display.h"

#include "font.h"
#include "text.h"

uint8_t framebuffer[FRAMEBUFFER_SIZE];

static void draw_pixel(int x, int y, enum ink ink)
{
    if (x < 0 || x >= DISPLAY_WIDTH || y < 0 || y >= DISPLAY_HEIGHT) {
        return;
    }
    uint8_t *byte = &framebuffer[y / 8 * DISPLAY_WIDTH + x];
    uint8_t mask = (uint8_t)(1u << y % 8);
    if (ink == INK_ON || (ink == INK_INVERT && !(*byte & mask))) {
        *byte |= mask;
    } else {
        *byte &= (uint8_t)~mask;
    }
}

void display_clear(void)
{
    memset(framebuffer, 0, sizeof(framebuffer));
}

void display_box(int x, int y, int width, int height, enum ink ink)
{
    for (int row = y; row < y + height; row++) {
        for (int column = x; column < x + width; column++) {
            draw_pixel(column, row, ink);
        }
    }
}

void display_outline(int x, int y, int width, int height)
{
    display_box(x, y, width, height, INK_ON);
    display_box(x + 1, y + 1, width - 2, height - 2, INK_OFF);
}

int display_text_width(const char *text)
{
    int width = -1;
    for (; *text != '\0'; text++) {
        width += font_glyph(*text)->width + 1;
    }
    return width;
}

static void draw_glyph(int x, int y, const struct glyph *glyph, int scale)
{
    for (int column = 0; column < glyph->width; column++) {
        for (int row = 0; row < GLYPH_ROWS; row++) {
            if (glyph->columns[column] & 1u << row) {
                display_box(x + column * scale, y + row * scale, scale, scale, INK_ON);
            }
        }
    }
}

void display_text(int x, int y, const char *text, int scale)
{
    for (; *text != '\0'; text++) {
        const struct glyph *glyph = font_glyph(*text);
        draw_glyph(x, y, glyph, scale);
        x += (glyph->width + 1) * scale;
    }
}

void display_text_centered(int y, const char *text, int scale)
{
    display_text((DISPLAY_WIDTH - display_text_width(text) * scale) / 2, y, text, scale);
}
