#pragma once

enum { CRASH_BUS = 1, CRASH_DIVIDE, CRASH_UNDEFINED, CRASH_ARM_STATE };

void crash(int kind);
