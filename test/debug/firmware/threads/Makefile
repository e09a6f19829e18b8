# A tiny kernel whose threads look to a debugger like Zephyr's.
#
# make                  builds $(BUILD)/firmware.elf for mps2-an385
# make FPU=1            for mps2-an386, with the FPU shared between threads
# make THREAD_INFO=0    without the table of offsets

BUILD ?= build
FPU ?= 0
THREAD_INFO ?= 1

CPU_WITH_FPU_0 := -mcpu=cortex-m3
CPU_WITH_FPU_1 := -mcpu=cortex-m4 -mfpu=fpv4-sp-d16 -mfloat-abi=hard
CFLAGS := $(CPU_WITH_FPU_$(FPU)) -mthumb -std=c11 -ffreestanding -Og -g -Wall -Wextra -Werror -DFPU=$(FPU) -DTHREAD_INFO=$(THREAD_INFO)
SOURCES := $(wildcard src/*.c src/*.S)

$(BUILD)/firmware.elf: $(wildcard src/*) threads.ld $(BUILD)/options
	arm-none-eabi-gcc $(CFLAGS) -nostdlib -T threads.ld $(SOURCES) -o $@

# Rewritten only when an option changes.
$(BUILD)/options: FORCE
	@mkdir -p $(BUILD)
	@echo '$(CFLAGS)' | cmp -s - $@ || echo '$(CFLAGS)' > $@

.PHONY: FORCE
