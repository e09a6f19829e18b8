#include "sensor.h"

#include "clock.h"
#include "log.h"

#define SAMPLE_PERIOD_MS 100u

volatile struct sensor sensor = { .temperature = (SENSOR_MIN + SENSOR_MAX) / 2 };

/* Two parabolas, which pass for a sine. */
static int wave(unsigned step, int period, int amplitude)
{
    int half = period / 2;
    int phase = (int)(step % (unsigned)period);
    int along = phase % half;
    int height = 4 * amplitude * along * (half - along) / (half * half);
    return phase < half ? height : -height;
}

static void take_sample(void)
{
    unsigned step = sensor.sample_count;
    sensor.temperature = (SENSOR_MIN + SENSOR_MAX) / 2 + wave(step, 82, 17) + wave(step, 30, 8);
    sensor.history[step % SENSOR_HISTORY] = (int16_t)sensor.temperature;
    sensor.sample_count++;
}

void sensor_tick(void)
{
    static unsigned log_credit;

    if (uptime_ms % SAMPLE_PERIOD_MS == 0) {
        take_sample();
    }
    log_credit += sensor.logs_per_second;
    if (log_credit >= TICKS_PER_SECOND) {
        log_credit -= TICKS_PER_SECOND;
        log_write(LOG_INFO, "sensor", "temp=%d seq=%u", sensor.temperature, sensor.log_sequence++);
    }
}
