# make            builds $(BUILD)/firmware.elf, and compile_commands.json for the editor
# make run        runs it in QEMU with its UART on a pty, whose path QEMU prints
# make run-tcp    the same, on tcp://127.0.0.1:$(PORT)

BUILD ?= build
OPT ?= -Og
DWARF ?= 4
DIALECT ?= u8g2
CONSOLE ?= uart
PORT ?= 4321
CROSS_COMPILE ?= arm-none-eabi-
QEMU ?= qemu-system-arm

ifeq ($(wildcard src/dialect_$(DIALECT).c),)
$(error DIALECT must be u8g2 or zui, not "$(DIALECT)")
endif

UNUSED_WITH_uart := src/rtt.c src/uart_over_rtt.c
UNUSED_WITH_rtt := src/uart.c
ifndef UNUSED_WITH_$(CONSOLE)
$(error CONSOLE must be uart or rtt, not "$(CONSOLE)")
endif

CC := $(CROSS_COMPILE)gcc
CFLAGS := -mcpu=cortex-m3 -mthumb -std=c11 -ffreestanding $(OPT) -g3 -gdwarf-$(DWARF) -Wall -Wextra -Werror
SOURCES := $(filter-out src/dialect_%.c $(UNUSED_WITH_$(CONSOLE)),$(wildcard src/*.c)) src/dialect_$(DIALECT).c
OBJECTS := $(SOURCES:src/%.c=$(BUILD)/%.o)
ELF := $(BUILD)/firmware.elf
RUN := $(QEMU) -machine mps2-an385 -nodefaults -display none -kernel $(ELF)

all: $(ELF) $(BUILD)/compile_commands.json

$(ELF): $(OBJECTS) mps2-an385.ld
	$(CC) $(CFLAGS) -nostdlib -T mps2-an385.ld -Wl,-Map=$(BUILD)/firmware.map $(OBJECTS) -lgcc -o $@

$(BUILD)/%.o: src/%.c $(BUILD)/options
	$(CC) $(CFLAGS) -MMD -MP -c $< -o $@

# Rewritten only when an option changes, which then rebuilds everything.
OPTIONS := $(CC) $(CFLAGS) $(DIALECT) $(CONSOLE)
$(BUILD)/options: FORCE
	@mkdir -p $(BUILD)
	@echo '$(OPTIONS)' | cmp -s - $@ || echo '$(OPTIONS)' > $@

COMMA := ,
ENTRIES := $(foreach source,$(SOURCES),{"directory": "$(CURDIR)", "file": "$(source)", "command": "$(CC) $(CFLAGS) -c $(source)"})
$(BUILD)/compile_commands.json: FORCE | $(BUILD)/options
	@echo '[$(subst } {,}$(COMMA) {,$(ENTRIES))]' > $@

run: $(ELF)
	$(RUN) -serial pty

run-tcp: $(ELF)
	$(RUN) -serial tcp:127.0.0.1:$(PORT),server=on,wait=off,nodelay=on

clean:
	rm -f $(BUILD)/*.o $(BUILD)/*.d $(BUILD)/firmware.* $(BUILD)/options $(BUILD)/compile_commands.json

.PHONY: all run run-tcp clean FORCE

-include $(OBJECTS:.o=.d)
