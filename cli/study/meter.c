#include "meter.h"

#include <stdio.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 24,
    SECONDS_BETWEEN_LINES = 30
};

static void print_duration(double seconds)
{
    long whole = (long)(seconds + 0.5);
    if (whole >= 3600)
        fprintf(stderr, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    else if (whole >= 60)
        fprintf(stderr, "%ld min %02ld s", whole / 60, whole % 60);
    else
        fprintf(stderr, "%ld s", whole);
}

static void print_counts(const study_meter *meter)
{
    fprintf(stderr, "%d of %d runs", meter->done, meter->total);
    if (meter->failed > 0)
        fprintf(stderr, ", %d failed", meter->failed);
    if (meter->done > 0) {
        fputs(", about ", stderr);
        print_duration(meter->seconds * (meter->total_work / meter->done_work - 1));
        fputs(" left", stderr);
    }
}

void meter_show(study_meter *meter)
{
    bool terminal = isatty(STDERR_FILENO);
    if (meter->seconds - meter->shown_at < (terminal ? 0.2 : SECONDS_BETWEEN_LINES))
        return;
    meter->shown_at = meter->seconds;
    if (terminal) {
        int filled = (int)(BAR_WIDTH * meter->done_work / meter->total_work);
        fprintf(stderr, "\r[%.*s%*s] ", filled, "########################", BAR_WIDTH - filled, "");
    }
    print_counts(meter);
    fputs(terminal ? "\033[K" : "\n", stderr);
}

void meter_clear(void)
{
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}
