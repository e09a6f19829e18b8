/* Drawing. What falls outside the display is clipped. */
#pragma once

#include <stdint.h>

#define DISPLAY_WIDTH 128
#define DISPLAY_HEIGHT 64
#define FRAMEBUFFER_SIZE (DISPLAY_WIDTH * DISPLAY_HEIGHT / 8)

enum ink { INK_OFF, INK_ON, INK_INVERT };

/* Laid out as an SSD1306's: pixel (x, y) is bit y % 8 of byte y / 8 * DISPLAY_WIDTH + x. */
extern uint8_t framebuffer[FRAMEBUFFER_SIZE];

void display_clear(void);
void display_box(int x, int y, int width, int height, enum ink ink);
void display_outline(int x, int y, int width, int height);
int display_text_width(const char *text);
void display_text(int x, int y, const char *text, int scale);
void display_text_centered(int y, const char *text, int scale);
