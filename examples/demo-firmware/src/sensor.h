/* A made-up thermometer. It runs in the SysTick interrupt, so it goes on logging while a command holds the shell. */
#pragma once

#include <stdint.h>

#define SENSOR_HISTORY 128u
/* Temperatures are in tenths of a degree Celsius. */
#define SENSOR_MIN 190
#define SENSOR_MAX 240

struct sensor {
    int temperature;
    /* Sample n is at n % SENSOR_HISTORY. */
    int16_t history[SENSOR_HISTORY];
    unsigned sample_count;
    unsigned logs_per_second;
    unsigned log_sequence;
};

extern volatile struct sensor sensor;

void sensor_tick(void);
